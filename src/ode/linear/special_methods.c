#include "ode/ode.h"

const Method LINEAR_SPECIAL_METHODS[] = {
    {0},
};
