/* A suffix attaches a number to some of a model's parts, in both .nl and .sol files. */
#pragma once

/* A suffix's kind is its owner, with a flag if its values are real, and perhaps higher flags. */
enum { NL_OF_COLUMNS, NL_OF_ROWS, NL_OF_OBJECTIVES, NL_OF_PROBLEM };
enum { NL_OWNER_MASK = 3, NL_IS_REAL = 4, NL_KIND_MASK = 127 };

/* The values of the suffix sstatus. For a row they speak of its activity, as splp does. */
typedef enum {
    NL_NO_STATUS,
    NL_BASIC,
    NL_SUPERBASIC,
    NL_AT_LOWER,
    NL_AT_UPPER,
    NL_AT_BOTH,
    NL_BETWEEN
} NlStatus;
