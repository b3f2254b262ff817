#include "ode/ode.h"

const Method SYSTEM_METHODS[] = {
    {0},
};
