#include "support/networks.h"

#include "support/handle.h"
#include "support/test.h"

/* A dense matrix under construction, whose lines are known by their places before shuffling. The
 * nodes and the arcs come first, then their side lines, and then the slacks of a dual. */
typedef struct {
    Random *random;
    bool is_dual;
    Index columns;
    Index *node_place, *arc_place;
    double *a;
} Draft;

static double multiplier(Random *random) {
    static const double MULTIPLIERS[] = {1, -1, 1, -1, 2, -3, 5};
    return MULTIPLIERS[random_index(random, LENGTH(MULTIPLIERS))];
}

static Index *shuffled(Random *random, Pool *pool, Index count) {
    Index *const place = NEW(pool, Index, count);
    require(place);
    for (Index k = 0; k < count; k++) {
        const Index other = random_index(random, k + 1);
        place[k] = place[other];
        place[other] = k;
    }
    return place;
}

static double *entry(const Draft *d, Index node, Index arc) {
    const Index v = d->node_place[node], a = d->arc_place[arc];
    return &d->a[d->is_dual ? a * d->columns + v : v * d->columns + a];
}

/* Some arcs lack an end, and a loop lacks both. */
static void draw_arcs(const Draft *d, NetworkRecipe r) {
    for (Index a = 0; a < r.arcs; a++) {
        const double size = multiplier(d->random);
        *entry(d, random_index(d->random, r.nodes), a) += size;
        if (random_index(d->random, 8) > 0)
            *entry(d, random_index(d->random, r.nodes), a) -= size;
    }
    for (Index v = 0; v < r.nodes; v++) {
        const double scale = multiplier(d->random);
        for (Index a = 0; a < r.arcs; a++)
            *entry(d, v, a) *= scale;
    }
}

static void draw_side_lines(const Draft *d, NetworkRecipe r) {
    for (Index v = 0; v < r.nodes + r.side_nodes; v++)
        for (Index a = 0; a < r.arcs + r.side_arcs; a++)
            if ((v >= r.nodes || a >= r.arcs) && random_index(d->random, 3) == 0)
                *entry(d, v, a) = multiplier(d->random);
}

Planted plant_network(Random *random, NetworkRecipe r) {
    Pool pool = {0};
    const Index arcs = r.arcs + r.side_arcs,
                slacks = r.is_dual ? random_index(random, 2 * arcs) : 0;
    const Index nodes = r.nodes + r.side_nodes + slacks;
    Recipe recipe = random_recipe(random, 1);
    recipe.rows = r.is_dual ? arcs : nodes;
    recipe.columns = r.is_dual ? nodes : arcs;
    recipe.status = r.status;
    Draft d = {random, r.is_dual, recipe.columns, NULL, NULL, NEW(&pool, double, nodes *arcs)};
    d.node_place = shuffled(random, &pool, nodes);
    d.arc_place = shuffled(random, &pool, arcs);
    require(d.a);
    draw_arcs(&d, r);
    draw_side_lines(&d, r);
    for (Index v = nodes - slacks; v < nodes; v++) {
        const Index a = random_index(random, arcs);
        *entry(&d, v, a) = multiplier(random);
    }
    const Planted planted = plant_around(random, recipe, d.a);
    pool_free(&pool);
    return planted;
}

splp_problem *flow_problem(int32_t nodes, int32_t degree, const char *const *options) {
    splp_problem *const problem = new_problem(options);
    double *const supply = calloc((size_t)nodes, sizeof *supply);
    require(supply);
    OK(splp_add(problem, SPLP_ROWS, nodes, NULL, NULL, NULL));
    Random random = {1};
    for (int32_t j = 0; j < nodes * degree; j++) {
        const int32_t tail = j / degree,
                      head = (tail + 1 + random_index(&random, nodes - 1)) % nodes;
        const double flow = random_index(&random, 4) == 0 ? random_index(&random, 10) : 0;
        const double cost = 1 + 99 * random_unit(&random);
        OK(splp_add(problem, SPLP_COLUMNS, 1, NULL, &(double){10}, NULL));
        OK(splp_set_array(problem, SPLP_COLUMNS, SPLP_COST, j, 1, &cost));
        OK(splp_set_entries(problem, 2, (int32_t[]){tail, head}, (int32_t[]){j, j},
                            (double[]){1, -1}, SPLP_SET));
        supply[tail] += flow;
        supply[head] -= flow;
    }
    OK(splp_set_array(problem, SPLP_ROWS, SPLP_LOWER, 0, nodes, supply));
    OK(splp_set_array(problem, SPLP_ROWS, SPLP_UPPER, 0, nodes, supply));
    free(supply);
    return problem;
}
