/* Series and limits. */
#include "binding/operations.h"

const Operation LIMIT_OPERATIONS[] = {
    {0},
};
