/* factor THREADS [MODEL]...: times the frontal kernel against OpenBLAS's dgemm, and the symmetric
 * factorisation against CHOLMOD's, on a 3-D grid and on the normal equations of each model. Each
 * code uses its own ordering; the best of several runs counts. */
#include "barrier/system.h"
#include "format/read.h"
#include "ldl/front.h"

#include <cblas.h>
#include <stdio.h>
#include <stdlib.h>
#include <suitesparse/cholmod.h>

enum { RUNS = 5, GRID_SIDE = 50, DENSE_SIZE = 100 * STRIP };

static void need(bool condition) {
    if (condition)
        return;
    fputs("factor: out of memory, or a bad model\n", stderr);
    exit(1);
}

/* The update of a front's lower triangle by one block, against a product of the same shape. */
static void compare_kernels(Team *team) {
    Pool pool = {0};
    const Index n = DENSE_SIZE;
    double *const c = NEW(&pool, double, (int64_t)n *n);
    double *const packed = aligned_alloc(64, sizeof(double) * DENSE_SIZE * BLOCK_DEPTH);
    need(c && packed);
    fill_doubles(packed, n * BLOCK_DEPTH, 1e-3);
    const Front front = {.border = n, .contribution = c};
    const Workshop workshop = {fastest_kernel(), team, NULL, packed, packed};
    const Block block = block_of(&front, &workshop, 0, BLOCK_DEPTH, 0);
    double ours = INFINITY, theirs = INFINITY;
    for (int run = 0; run < 4 * RUNS; run++) {
        const double start = clock_seconds();
        block_update(&block, 0);
        ours = smaller(ours, clock_seconds() - start);
    }
    for (int run = 0; run < 4 * RUNS; run++) {
        const double start = clock_seconds();
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, n, n, BLOCK_DEPTH, -1, packed, n,
                    packed, n, 1, c, n);
        theirs = smaller(theirs, clock_seconds() - start);
    }
    const double flops = 1e-9 * square(n) * BLOCK_DEPTH;
    printf("kernel: %.0f Gflop/s; dgemm (%s): %.0f Gflop/s; ratio %.2f\n", flops / ours,
           openblas_get_corename(), 2 * flops / theirs, theirs / ours / 2);
    free(packed);
    pool_free(&pool);
}

static double time_ldl(const Matrix *a, Team *team) {
    Analysis *analysis = ldl_analyse(a, NULL);
    need(analysis);
    analysis_improve(&analysis, a, INFINITY, NULL);
    Ldl *const ldl = ldl_new(analysis, team);
    double best = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        const double start = clock_seconds();
        need(ldl && ldl_factorise(ldl, a->value, &(FactorSettings){0}));
        best = smaller(best, clock_seconds() - start);
    }
    need(ldl_inertia(ldl).positive == a->rows);
    printf("splp %.3f s (%.2e flops)", best, 2 * analysis_prediction(analysis).work);
    ldl_free(ldl);
    analysis_free(analysis);
    return best;
}

static double time_cholmod(const Matrix *a) {
    cholmod_common common;
    cholmod_start(&common);
    cholmod_sparse matrix = {.nrow = (size_t)a->rows,
                             .ncol = (size_t)a->rows,
                             .nzmax = (size_t)matrix_entries(a),
                             .p = a->start,
                             .i = a->index,
                             .x = a->value,
                             .stype = -1,
                             .xtype = CHOLMOD_REAL,
                             .packed = 1};
    cholmod_factor *factor = cholmod_analyze(&matrix, &common);
    double best = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        const double start = clock_seconds();
        need(factor && cholmod_factorize(&matrix, factor, &common) && common.status == CHOLMOD_OK);
        best = smaller(best, clock_seconds() - start);
    }
    printf("; CHOLMOD %.3f s (%.2e flops)", best, common.fl);
    cholmod_free_factor(&factor, &common);
    cholmod_finish(&common);
    return best;
}

static void compare(const char *name, const Matrix *a, Team *team) {
    printf("%s: ", name);
    const double ours = time_ldl(a, team);
    printf("; ratio %.2f\n", ours / time_cholmod(a));
}

static void compare_on_grid(Team *team) {
    Pool pool = {0};
    Matrix a;
    const Index n = GRID_SIDE * GRID_SIDE * GRID_SIDE;
    need(matrix_allocate(&a, &pool, n, n, 4 * n));
    for (Index j = 0, entries = 0; j < n; a.start[++j] = entries) {
        a.index[entries] = j;
        a.value[entries++] = 6;
        for (Index stride = 1; stride < n; stride *= GRID_SIDE) {
            if (j / stride % GRID_SIDE + 1 < GRID_SIDE) {
                a.index[entries] = j + stride;
                a.value[entries++] = -1;
            }
        }
    }
    compare("grid", &a, team);
    pool_free(&pool);
}

/* AA' + I */
static void compare_on_model(const char *path, Team *team) {
    Model model;
    System system;
    need(read_model(path, &(ReadSettings){0}, &(Log){0}, &(Watch){.deadline = INFINITY}, &model));
    double *const theta = NEW(&model.lp.pool, double, lp_variables(&model.lp));
    TwoWay a;
    need(theta && two_way_build(&a, &model.lp.pool, &model.lp.a) &&
         system_build(&system, &a, INDEX_MAX, &(Watch){.deadline = INFINITY}) &&
         system_prepare(&system, NULL));
    fill_doubles(theta, lp_variables(&model.lp), 1);
    system_assemble(&system, theta, 0, NULL);
    compare(model.name, &system.matrix, team);
    system_free(&system);
    model_free(&model);
}

int main(int argc, char **argv) {
    const int threads = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 1;
    openblas_set_num_threads(threads);
    Team *const team = team_new(threads);
    compare_kernels(team);
    compare_on_grid(team);
    for (int k = 2; k < argc; k++)
        compare_on_model(argv[k], team);
    team_free(team);
    return 0;
}
