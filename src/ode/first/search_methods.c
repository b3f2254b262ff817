#include "ode/ode.h"

const Method FIRST_SEARCH_METHODS[] = {
    {0},
};
