/* The value of a constant expression to a stated accuracy. */
#ifndef DSOLVE_NUMERIC_DIGITS_H
#define DSOLVE_NUMERIC_DIGITS_H

#include "numeric/ball.h"

enum { MAX_DIGITS = 10000 };

/* A ball in scope memory whose real and imaginary parts each have `bits` correct bits. A part that cannot
 * be told from zero at many times that precision is returned as zero. Fails at a pole. */
acb_srcptr accurate_value(Expr e, slong bits);

/* Decimal text such as "1.414" or "0.5000 - 0.8660*I", each part rounded to `digits` significant digits. */
const char *to_decimal(Expr e, slong digits);

#endif
