#include "support/planted.h"

#include "api/problem.h"
#include "support/test.h"

/* A dense LP under construction, around a point x with duals y. */
typedef struct {
    Random *random;
    Recipe recipe;
    Index m, n;
    double *a;                    /* [m * n] by row */
    double *value, *dual, *move;  /* [n + m] the point, its duals, and the ray */
    double *lower, *upper, *cost; /* [n + m] */
} Draft;

static bool chance(Random *random, double probability) {
    return random_unit(random) < probability;
}

static double whole(Random *random, Index least, Index most) {
    return least + random_index(random, most - least + 1);
}

static double nonzero(Random *random) {
    return whole(random, 1, 4) * (chance(random, 0.5) ? 1 : -1);
}

static double *entry(const Draft *d, Index i, Index j) {
    return &d->a[(ptrdiff_t)i * d->n + j];
}

Recipe random_recipe(Random *random, Index largest) {
    static const splp_status STATUSES[] = {SPLP_OPTIMAL, SPLP_OPTIMAL, SPLP_INFEASIBLE,
                                           SPLP_UNBOUNDED};
    Recipe recipe = {0};
    recipe.rows = random_index(random, largest + 1);
    recipe.columns = random_index(random, largest + 1);
    recipe.density = chance(random, 0.3) ? random_unit(random) : 2.5 / (1 + recipe.rows);
    recipe.degeneracy = chance(random, 0.5) ? 0.7 : 0.1;
    recipe.scale_exponent = chance(random, 0.3) ? 8 : 0;
    recipe.status = STATUSES[random_index(random, LENGTH(STATUSES))];
    if ((recipe.status == SPLP_INFEASIBLE && recipe.rows == 0) ||
        (recipe.status == SPLP_UNBOUNDED && recipe.columns == 0))
        recipe.status = SPLP_OPTIMAL;
    return recipe;
}

/* Some rows and columns are multiples or sums of earlier ones, and some rows are short. */
static void draw_matrix(const Draft *d) {
    Random *const random = d->random;
    for (Index i = 0; i < d->m; i++) {
        const bool dependent = i > 0 && chance(random, 0.12);
        const Index first = random_index(random, i + !i), second = random_index(random, i + !i);
        const double multiple = chance(random, 0.5) ? 1 : -2, other = whole(random, 0, 1);
        const double density = chance(random, 0.25) ? 1.7 / (d->n + 1) : d->recipe.density;
        for (Index j = 0; j < d->n; j++)
            if (dependent)
                *entry(d, i, j) = multiple * *entry(d, first, j) + other * *entry(d, second, j);
            else if (chance(random, density))
                *entry(d, i, j) = nonzero(random);
    }
    for (Index j = 1; j < d->n; j++) {
        const Index twin = chance(random, 0.08) ? random_index(random, j) : NONE;
        const double multiple = nonzero(random);
        for (Index i = 0; twin != NONE && i < d->m; i++)
            *entry(d, i, j) = multiple * *entry(d, i, twin);
    }
}

static void multiply(const Draft *d, double *vector) {
    for (Index i = 0; i < d->m; i++)
        for (Index j = 0; j < d->n; j++)
            vector[d->n + i] += *entry(d, i, j) * vector[j];
}

static double column_dot(const Draft *d, Index j, const double *y) {
    double sum = 0;
    for (Index i = 0; i < d->m; i++)
        sum += *entry(d, i, j) * y[d->n + i];
    return sum;
}

static double distance_to_bound(Random *random) {
    return chance(random, 0.5) ? INFINITY : whole(random, 1, 6);
}

/* Bounds of every kind around the point, with a dual that complements them. */
static void draw_bounds(const Draft *d, Index k) {
    Random *const random = d->random;
    const bool at_lower = chance(random, 0.45), at_upper = chance(random, k < d->n ? 0.15 : 0.45);
    d->lower[k] = d->value[k] - (at_lower ? 0 : distance_to_bound(random));
    d->upper[k] = d->value[k] + (at_upper ? 0 : distance_to_bound(random));
    if (!chance(random, d->recipe.degeneracy))
        d->dual[k] = whole(random, at_upper ? -4 : 0, at_lower ? 4 : 0);
}

/* Makes y'(w - Ax) at least 1 within the bounds. */
static void plant_contradiction(const Draft *d) {
    const Index chosen = d->n + random_index(d->random, d->m);
    for (Index k = d->n; k < d->n + d->m; k++)
        d->move[k] = k == chosen || chance(d->random, 0.3) ? nonzero(d->random) : 0;
    for (Index k = 0; k < d->n + d->m; k++) {
        const double factor = k < d->n ? -column_dot(d, k, d->move) : d->move[k];
        if (factor > 0)
            d->lower[k] = d->value[k] + (k == chosen);
        if (factor < 0)
            d->upper[k] = d->value[k] - (k == chosen);
    }
    if (d->move[chosen] > 0)
        d->upper[chosen] += 1;
    else
        d->lower[chosen] -= 1;
}

/* Opens the bounds along a direction, and makes the objective fall by at least 1 along it. */
static void plant_ray(const Draft *d) {
    const Index chosen = random_index(d->random, d->n);
    double slope = 0;
    for (Index j = 0; j < d->n; j++) {
        d->move[j] = j == chosen ? 1 : chance(d->random, 0.3) * nonzero(d->random);
        slope += d->cost[j] * d->move[j];
    }
    d->cost[chosen] -= larger(slope + 1, 0);
    multiply(d, d->move);
    for (Index k = 0; k < d->n + d->m; k++) {
        d->lower[k] = d->move[k] < 0 ? -INFINITY : d->lower[k];
        d->upper[k] = d->move[k] > 0 ? INFINITY : d->upper[k];
    }
}

static void add_names(Names *names, char letter, Index count) {
    for (Index k = 0; k < count; k++) {
        char name[16];
        snprintf(name, sizeof name, "%c%d", letter, k);
        require(names_add(names, text_of(name)));
    }
}

Model named_model(Lp lp) {
    Model model = {.lp = lp, .name = "planted", .objective_name = "cost"};
    add_names(&model.columns, 'x', lp.a.columns);
    add_names(&model.rows, 'r', lp.a.rows);
    return model;
}

/* Variable k of the model is the draft's divided by unit[k]. */
static void store(const Draft *d, const double *unit, Lp *lp) {
    require(lp_allocate(lp, d->m, d->n, d->m * d->n));
    lp->maximise = chance(d->random, 0.5);
    lp->constant = whole(d->random, -9, 9);
    Index entries = 0;
    for (Index j = 0; j < d->n; j++) {
        for (Index i = 0; i < d->m; i++) {
            if (*entry(d, i, j) == 0)
                continue;
            lp->a.index[entries] = i;
            lp->a.value[entries++] = *entry(d, i, j) * unit[j] / unit[d->n + i];
        }
        lp->a.start[j + 1] = entries;
        lp->cost[j] = lp_sense(lp) * d->cost[j] * unit[j];
    }
    for (Index k = 0; k < d->n + d->m; k++) {
        lp->lower[k] = d->lower[k] / unit[k];
        lp->upper[k] = d->upper[k] / unit[k];
    }
}

Planted plant(Random *random, Recipe recipe) {
    return plant_around(random, recipe, NULL);
}

Planted plant_around(Random *random, Recipe recipe, const double *matrix) {
    Pool pool = {0};
    const Index m = recipe.rows, n = recipe.columns;
    const Draft d = {random,
                     recipe,
                     m,
                     n,
                     NEW(&pool, double, (int64_t)m *n),
                     NEW(&pool, double, m + n),
                     NEW(&pool, double, m + n),
                     NEW(&pool, double, m + n),
                     NEW(&pool, double, m + n),
                     NEW(&pool, double, m + n),
                     NEW(&pool, double, m + n)};
    double *const unit = NEW(&pool, double, m + n);
    require(!pool.failed);
    if (matrix)
        COPY(d.a, matrix, m * n);
    else
        draw_matrix(&d);
    for (Index j = 0; j < n; j++)
        d.value[j] = chance(random, recipe.degeneracy) ? 0 : whole(random, -5, 5);
    multiply(&d, d.value);
    for (Index k = 0; k < n + m; k++) {
        draw_bounds(&d, k);
        unit[k] = exp2(whole(random, -recipe.scale_exponent, recipe.scale_exponent));
    }
    double least = 0;
    for (Index j = 0; j < n; j++) {
        d.cost[j] = d.dual[j] + column_dot(&d, j, d.dual);
        least += d.cost[j] * d.value[j];
    }
    if (recipe.status == SPLP_INFEASIBLE)
        plant_contradiction(&d);
    if (recipe.status == SPLP_UNBOUNDED)
        plant_ray(&d);
    Lp lp;
    store(&d, unit, &lp);
    pool_free(&pool);
    return (Planted){named_model(lp), recipe.status, lp_sense(&lp) * least + lp.constant};
}

splp_problem *problem_of(Model *model, const char *const *options) {
    splp_problem *const problem = splp_new();
    require(problem);
    problem_take_model(problem, model);
    for (; options && options[0]; options += 2)
        assert_int_equal(splp_set_option(problem, options[0], options[1]), SPLP_OK);
    return problem;
}

Lp covering_lp(Index rows, Index columns) {
    Random random = {1};
    Lp lp;
    require(lp_allocate(&lp, rows, columns, rows * columns));
    for (Index j = 0, at = 0; j < columns; lp.a.start[++j] = at) {
        lp.cost[j] = 1 + random_unit(&random);
        for (Index i = 0; i < rows; i++) {
            lp.a.index[at] = i;
            lp.a.value[at] = 1 + random_unit(&random);
            at += random_unit(&random) < 0.3;
        }
    }
    fill_doubles(lp.upper, rows + columns, INFINITY);
    for (Index i = 0; i < rows; i++)
        lp.lower[columns + i] = 1 + random_unit(&random);
    return lp;
}
