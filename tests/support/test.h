/* cmocka with what it needs, and the assertions that it lacks. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/core.h"

#include <stdio.h>
#include <stdlib.h>

/* Like assert_true, and known to the compiler not to return on failure. */
#define require(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("%s", #condition);                                                            \
            abort();                                                                               \
        }                                                                                          \
    } while (false)

#define assert_near(actual, expected, tolerance)                                                   \
    check_near((actual), (expected), (tolerance), __FILE__, __LINE__)

#define assert_contains(text, part) check_contains((text), (part), __FILE__, __LINE__)

/* The tolerance is relative to 1 + |expected|. */
static inline void check_near(double actual, double expected, double tolerance, const char *file,
                              int line) {
    if (actual == expected || fabs(actual - expected) <= tolerance * (1 + fabs(expected)))
        return;
    print_error("%.17g is not %.17g\n", actual, expected);
    _fail(file, line);
}

static inline void check_contains(const char *text, const char *part, const char *file, int line) {
    if (text && strstr(text, part))
        return;
    print_error("\"%.2000s\" lacks \"%s\"\n", text ? text : "(null)", part);
    _fail(file, line);
}
