/* Nested dissection: its separators, its tiers, and what it gains. */
#include "ldl/ldl.h"
#include "ordering/separator.h"
#include "support/test.h"

/* The pattern of a cubic grid, or with `random` as many entries anywhere. */
static Matrix pattern(Pool *pool, Index side, Random *random) {
    const Index size = side * side * side;
    Matrix a;
    require(matrix_allocate(&a, pool, size, size, 3 * size));
    for (Index j = 0, count = 0; j < size; a.start[++j] = count)
        for (Index step = 1; step < size; step *= side)
            if (j / step % side > 0)
                a.index[count++] = random ? random_index(random, size) : j - step;
    return a;
}

static void dissection_beats_minimum_degree_on_a_cube(void **state) {
    (void)state;
    Pool pool = {0};
    const Matrix a = pattern(&pool, 24, NULL);
    Analysis *analysis = ldl_analyse(&a, NULL);
    const double work = analysis_prediction(analysis).work;
    analysis_improve(&analysis, &a, 100, NULL);
    assert_true(analysis_prediction(analysis).dissected);
    assert_true(analysis_prediction(analysis).work < 0.9 * work);
    analysis_free(analysis);
    pool_free(&pool);
}

static Graph graph_of(Pool *pool, Index side, Random *random) {
    const Matrix a = pattern(pool, side, random);
    Graph graph;
    require(graph_of_pattern(&a, pool, &graph));
    return graph;
}

/* Checks that no edge joins the two parts, and counts the vertices on each side. */
static void separate(const Graph *graph, Index count[3]) {
    Pool pool = {0};
    const WeightedGraph g = {*graph, NEW(&pool, Index, graph->size), NULL, graph->size};
    Side *const side = NEW(&pool, Side, graph->size);
    require(g.weight && side);
    fill_indices(g.weight, graph->size, 1);
    require(find_separator(&g, &(Random){1}, &(Watch){.deadline = INFINITY}, side));
    ZERO(count, 3);
    for (Index v = 0; v < graph->size; v++) {
        count[side[v]]++;
        for (Index k = graph->start[v]; k < graph->start[v + 1]; k++)
            assert_true(side[v] + side[graph->neighbour[k]] != 1);
    }
    pool_free(&pool);
}

static void a_cube_is_cut_about_as_well_as_by_a_plane(void **state) {
    (void)state;
    Pool pool = {0};
    const Graph graph = graph_of(&pool, 20, NULL);
    Index count[3];
    separate(&graph, count);
    assert_in_range(count[SEPARATOR], 1, 20 * 20 * 11 / 10);
    assert_true(index_min(count[0], count[1]) > graph.size / 5);
    pool_free(&pool);
}

/* Random graphs have stars, isolated vertices and several components. */
static void separators_separate_any_graph(void **state) {
    (void)state;
    Random random = {2};
    for (Index side = 4; side < 20; side++) {
        Pool pool = {0};
        const Graph graph = graph_of(&pool, side, &random);
        Index count[3];
        separate(&graph, count);
        assert_true(count[SEPARATOR] < graph.size / 2 + 2);
        pool_free(&pool);
    }
}

/* A variable may go early, with one that has come to have the same neighbours. On a ring that
 * happens only among the last three. */
static void minimum_degree_keeps_to_its_tiers(void **state) {
    (void)state;
    enum { SIZE = 100 };
    Index start[SIZE + 1] = {0}, neighbour[2 * SIZE];
    Tier tier[SIZE];
    for (Index v = 0; v < SIZE; v++) {
        start[v + 1] = start[v] + 2;
        neighbour[start[v]] = (v + SIZE - 1) % SIZE;
        neighbour[start[v] + 1] = (v + 1) % SIZE;
        tier[v] = (Tier)(v % 10 == 0 ? LAST_TIER : v % 2 * 3);
    }
    const Graph ring = {SIZE, start, neighbour};
    Quotient *const q = minimum_degree_new(&ring, tier);
    require(q && minimum_degree_advance(q, INFINITY, NULL));
    const Index *order = minimum_degree_order(q);
    for (Index k = 1; k < SIZE; k++)
        assert_true(tier[order[k - 1]] <= tier[order[k]]);
    minimum_degree_free(q);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cube_is_cut_about_as_well_as_by_a_plane),
        cmocka_unit_test(separators_separate_any_graph),
        cmocka_unit_test(minimum_degree_keeps_to_its_tiers),
        cmocka_unit_test(dissection_beats_minimum_degree_on_a_cube),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
