/* An LP as the user knows it, with names. */
#pragma once

#include "base/names.h"
#include "model/long_decimals.h"
#include "model/objectives.h"

/* A zeroed Model owns nothing and may be freed. */
typedef struct {
    Lp lp;
    Names rows, columns;
    Objectives objectives; /* if there are any, the costs and the constant follow from them */
    const char *name, *objective_name; /* in the LP's pool, or literals */
    Index relaxed_integers;            /* columns that the file declared integer */
    LongDecimals long_decimals;        /* empty unless the reader was told to keep digits */
    bool has_rounded_digits; /* it was not, and met a number or a sum with more than 15 significant
                                digits, or below the normal doubles */
} Model;

/* A model without rows or columns. */
bool model_allocate_empty(Model *model);
void model_free(Model *model);

/* On failure the copy must still be freed. */
bool model_copy(const Model *model, Model *copy);

/* Deletes rows and columns in place. Variable k becomes row or column place[k], or goes if that is
 * NONE. Those that stay keep their order. */
void model_keep(Model *model, const Index *place);

/* Makes the costs and the constant zero. */
void model_clear_costs(Model *model);

/* Makes them the first level of the objectives, if there are any. */
bool model_blend_costs(Model *model, Log *log);

const char *model_variable_name(const Model *model, Index variable);

/* "row" or "column". */
const char *model_variable_kind(const Model *model, Index variable);
