/* Decimals and floats as exact numbers. */
#ifndef DSOLVE_SYNTAX_DECIMAL_H
#define DSOLVE_SYNTAX_DECIMAL_H

#include "core/expr.h"

/* The value of digits with an optional point and exponent, such as 12.5e-3. */
Expr read_decimal(Context *cx, const char *text, size_t length);

/* The exact number that the author of a float most plausibly wrote. NaN fails. */
Expr from_double(Context *cx, double value);

#endif
