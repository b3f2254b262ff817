#include "ode/ode.h"

const Method LINEAR_OPERATOR_METHODS[] = {
    {0},
};
