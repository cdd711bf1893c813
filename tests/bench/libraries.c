#include "bench/libraries.h"

#include <coin/Clp_C_Interface.h>
#include <float.h>
#include <glpk.h>
#include <stdlib.h>

static bool keeps_duals_feasible(const Change *c) {
    return c->kind == BOUND || c->kind == ROW;
}

static void *open_clp(splp_problem *p) {
    static const int STATUS[] = {[SPLP_BASIC] = 1,
                                 [SPLP_AT_UPPER] = 2,
                                 [SPLP_AT_LOWER] = 3,
                                 [SPLP_FIXED] = 5,
                                 [SPLP_FREE] = 0};
    const int32_t n = splp_get_count(p, SPLP_COLUMNS), m = splp_get_count(p, SPLP_ROWS);
    const int32_t *rows = NULL;
    const double *values = NULL;
    int32_t *const start = calloc((size_t)n + 1, sizeof *start);
    need(start && n > 0, "out of memory, or no columns");
    for (int32_t j = 0; j < n; j++)
        start[j + 1] = start[j] + splp_get_column(p, j, &rows, &values);
    splp_get_column(p, 0, &rows, &values); /* the other columns follow it in memory */
    Clp_Simplex *const clp = Clp_newModel();
    Clp_setLogLevel(clp, 0);
    Clp_loadProblem(clp, n, m, start, rows, values, of_columns(p, SPLP_LOWER),
                    of_columns(p, SPLP_UPPER), of_columns(p, SPLP_COST),
                    splp_get_array(p, SPLP_ROWS, SPLP_LOWER),
                    splp_get_array(p, SPLP_ROWS, SPLP_UPPER));
    free(start);
    Clp_setOptimizationDirection(clp, splp_get_number(p, SPLP_SENSE));
    for (int32_t j = 0; j < n; j++)
        Clp_setColumnStatus(clp, j, STATUS[splp_get_basis(p, SPLP_COLUMNS, j)]);
    for (int32_t i = 0; i < m; i++)
        Clp_setRowStatus(clp, i, STATUS[splp_get_basis(p, SPLP_ROWS, i)]);
    Clp_dual(clp, 0);
    return clp;
}

static void close_clp(void *clp) {
    Clp_deleteModel(clp);
}

/* Clp's arrays are written in place, which is the cheapest way that its C interface has. */
static int resolve_clp(void *clp, const Change *c) {
    const int32_t start[] = {0, c->count};
    if (c->kind == BOUND) {
        Clp_columnLower(clp)[c->column] = larger(c->lower, -DBL_MAX);
        Clp_columnUpper(clp)[c->column] = smaller(c->upper, DBL_MAX);
    } else if (c->kind == COST) {
        Clp_objective(clp)[c->column] = c->cost;
    } else if (c->kind == ROW) {
        Clp_addRows(clp, 1, &c->lower, &c->upper, start, c->index, c->value);
    } else {
        Clp_addColumns(clp, 1, &c->lower, &c->upper, &c->cost, start, c->index, c->value);
    }
    (keeps_duals_feasible(c) ? Clp_dual : Clp_primal)(clp, 0);
    return Clp_numberIterations(clp);
}

static double objective_of_clp(void *clp) {
    return Clp_isProvenOptimal(clp) ? Clp_objectiveValue(clp) : NAN;
}

/* GLPK counts from 1, in its indices and in the arrays that hold them. */
static void set_glpk_line(glp_prob *lp, splp_part part, int k, int32_t count, const int32_t *index,
                          const double *value) {
    int *const indices = calloc((size_t)count + 1, sizeof *indices);
    double *const values = calloc((size_t)count + 1, sizeof *values);
    need(indices && values, "out of memory");
    for (int32_t at = 0; at < count; at++) {
        indices[at + 1] = index[at] + 1;
        values[at + 1] = value[at];
    }
    (part == SPLP_ROWS ? glp_set_mat_row : glp_set_mat_col)(lp, k + 1, count, indices, values);
    free(indices);
    free(values);
}

static void set_glpk_bounds(glp_prob *lp, splp_part part, int k, double lower, double upper) {
    static const int TYPE[2][2] = {{GLP_FR, GLP_UP}, {GLP_LO, GLP_DB}};
    const int type = lower == upper ? GLP_FX : TYPE[lower > -INFINITY][upper < INFINITY];
    (part == SPLP_ROWS ? glp_set_row_bnds : glp_set_col_bnds)(lp, k + 1, type, lower, upper);
}

static int solve_glpk(glp_prob *lp, bool is_dual) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.meth = is_dual ? GLP_DUALP : GLP_PRIMAL;
    settings.tm_lim = 10000; /* milliseconds */
    const int before = glp_get_it_cnt(lp);
    glp_simplex(lp, &settings);
    return glp_get_it_cnt(lp) - before;
}

static void *open_glpk(splp_problem *p) {
    static const int STATUS[] = {[SPLP_BASIC] = GLP_BS,
                                 [SPLP_AT_UPPER] = GLP_NU,
                                 [SPLP_AT_LOWER] = GLP_NL,
                                 [SPLP_FIXED] = GLP_NS,
                                 [SPLP_FREE] = GLP_NF};
    glp_term_out(GLP_OFF);
    glp_prob *const lp = glp_create_prob();
    glp_set_obj_dir(lp, splp_get_number(p, SPLP_SENSE) > 0 ? GLP_MIN : GLP_MAX);
    glp_add_rows(lp, splp_get_count(p, SPLP_ROWS));
    glp_add_cols(lp, splp_get_count(p, SPLP_COLUMNS));
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        for (int32_t k = 0; k < splp_get_count(p, part); k++) {
            set_glpk_bounds(lp, part, k, splp_get_array(p, part, SPLP_LOWER)[k],
                            splp_get_array(p, part, SPLP_UPPER)[k]);
            (part == SPLP_ROWS ? glp_set_row_stat
                               : glp_set_col_stat)(lp, k + 1, STATUS[splp_get_basis(p, part, k)]);
        }
    }
    for (int32_t j = 0; j < splp_get_count(p, SPLP_COLUMNS); j++) {
        const int32_t *rows = NULL;
        const double *values = NULL;
        const int32_t count = splp_get_column(p, j, &rows, &values);
        set_glpk_line(lp, SPLP_COLUMNS, j, count, rows, values);
        glp_set_obj_coef(lp, j + 1, of_columns(p, SPLP_COST)[j]);
    }
    glp_scale_prob(lp, GLP_SF_AUTO);
    solve_glpk(lp, true);
    return lp;
}

static void close_glpk(void *lp) {
    glp_delete_prob(lp);
}

static int resolve_glpk(void *lp, const Change *c) {
    const splp_part part = c->kind == ROW ? SPLP_ROWS : SPLP_COLUMNS;
    int k = c->column;
    if (c->kind == ROW || c->kind == COLUMN) {
        k = (c->kind == ROW ? glp_add_rows : glp_add_cols)(lp, 1) - 1;
        set_glpk_line(lp, part, k, c->count, c->index, c->value);
    }
    if (c->kind != COST)
        set_glpk_bounds(lp, part, k, c->lower, c->upper);
    if (!keeps_duals_feasible(c))
        glp_set_obj_coef(lp, k + 1, c->cost);
    return solve_glpk(lp, keeps_duals_feasible(c));
}

static double objective_of_glpk(void *lp) {
    return glp_get_status(lp) == GLP_OPT ? glp_get_obj_val(lp) : NAN;
}

const Library LIBRARY[LIBRARIES] = {
    {"Clp", open_clp, close_clp, resolve_clp, objective_of_clp},
    {"GLPK", open_glpk, close_glpk, resolve_glpk, objective_of_glpk}};
