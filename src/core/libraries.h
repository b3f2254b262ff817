/* The one place that knows how FLINT 2.9 (with Arb and Calcium) and FLINT 3 lay out their headers. */
#ifndef DSOLVE_CORE_LIBRARIES_H
#define DSOLVE_CORE_LIBRARIES_H

/* FLINT 3 declares its GMP and MPFR conversions only if these come first. */
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>

#include <flint/fmpq.h>
#include <flint/fmpz.h>

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses): a header name cannot be bracketed */
#if __FLINT_RELEASE >= 30000
#define ARB_HEADER(name) <flint/name>
#define CALCIUM_HEADER(name) <flint/name>
#else
#define ARB_HEADER(name) <name>
#define CALCIUM_HEADER(name) <calcium/name>
#endif

/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

#include ARB_HEADER(acb.h)

#endif
