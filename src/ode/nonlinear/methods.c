#include "ode/ode.h"

const Method NONLINEAR_METHODS[] = {
    {0},
};
