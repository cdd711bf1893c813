/* METIS: that it is used where the build has it, and that it leaves the host alone. */
#include "base/random.h"
#include "ldl/ldl.h"
#include "ldl/ordering.h"
#include "support/files.h"
#include "support/test.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef SPLP_METIS_LIBRARY
enum { HAS_METIS = true };
#else
enum { HAS_METIS = false };
#endif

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
    assert_int_equal(analysis_prediction(analysis).dissected, HAS_METIS);
    assert_int_equal(analysis_prediction(analysis).work < 0.9 * work, HAS_METIS);
    analysis_free(analysis);
    pool_free(&pool);
}

static void on_signal(int number, siginfo_t *information, void *context) {
    (void)number;
    (void)information;
    (void)context;
}

static void signal_handlers_stay_as_they_were(void **state) {
    (void)state;
    static const int SIGNALS[] = {SIGABRT, SIGTERM};
    Pool pool = {0};
    const Matrix a = pattern(&pool, 6, NULL);
    Graph graph;
    Index order[6 * 6 * 6];
    require(graph_of_pattern(&a, &pool, &graph));
    for (Index k = 0; k < LENGTH(SIGNALS); k++) {
        struct sigaction own = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_RESTART};
        struct sigaction before, after;
        require(sigaction(SIGNALS[k], &own, &before) == 0 &&
                sigaction(SIGNALS[k], NULL, &own) == 0);
        assert_int_equal(order_by_dissection(&graph, order), HAS_METIS);
        require(sigaction(SIGNALS[k], &before, &after) == 0);
        assert_true(after.sa_sigaction == on_signal);
        assert_int_equal(after.sa_flags, own.sa_flags);
    }
    pool_free(&pool);
}

/* Orders in a child process that may map only so many bytes. Returns whether that worked. */
static bool orders_within(const Graph *graph, Index *order, rlim_t bytes) {
    const char *path = scratch_file("stderr", "", 0);
    const pid_t child = fork();
    if (child == 0) {
        const bool is_set = freopen(path, "w", stderr) && setvbuf(stderr, NULL, _IONBF, 0) == 0 &&
                            setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0;
        _exit(is_set ? order_by_dissection(graph, order) : 2);
    }
    int status = 0;
    size_t size = 0;
    require(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) < 2);
    char *const printed = file_contents(path, &size);
    assert_string_equal(printed, "");
    free(printed);
    return WEXITSTATUS(status);
}

/* A random graph coarsens badly, so METIS needs the most for it. */
static void nothing_is_printed_when_memory_runs_out(void **state) {
    (void)state;
#if !defined(SPLP_METIS_LIBRARY) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    skip(); /* sanitizers cannot live with a limit on the address space */
#endif
    Pool pool = {0};
    const Matrix a = pattern(&pool, 30, &(Random){1});
    Graph graph;
    Index *const order = NEW(&pool, Index, a.columns);
    require(order && graph_of_pattern(&a, &pool, &graph));
    rlim_t megabytes = 1;
    while (megabytes < 200 && !orders_within(&graph, order, megabytes << 20))
        megabytes++;
    assert_in_range(megabytes, 2, 199);
    pool_free(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_is_printed_when_memory_runs_out),
        cmocka_unit_test(dissection_beats_minimum_degree_on_a_cube),
        cmocka_unit_test(signal_handlers_stay_as_they_were),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
