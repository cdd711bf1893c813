/* Thousands of random LPs with a known answer, under each choice of method and options. */
#include "support/planted.h"
#include "support/test.h"

typedef struct {
    const char *name;
    const char *options[9];
} Configuration;

static Configuration configurations[] = {
    {"default", {NULL}},
    {"primal", {"method", "primal"}},
    {"barrier", {"method", "barrier"}},
    {"barrier, no presolve", {"method", "barrier", "presolve", "off"}},
    {"barrier, no crossover", {"method", "barrier", "crossover", "off"}},
    {"forrest-tomlin", {"basis-update", "forrest-tomlin", "presolve", "off"}},
    {"bartels-golub", {"basis-update", "bartels-golub", "presolve", "off"}},
    {"product-form", {"basis-update", "product-form", "presolve", "off"}},
    {"static-lu", {"basis-update", "static-lu"}},
    {"cg", {"basis-update", "cg"}},
    {"dual", {"method", "dual", "presolve", "off"}},
    {"dual, devex", {"method", "dual", "presolve", "off", "pricing", "devex"}},
    {"dual, dantzig", {"method", "dual", "pricing", "dantzig", "scale", "off"}},
    {"primal, steepest", {"method", "primal", "presolve", "off"}},
    {"primal, devex",
     {"method", "primal", "presolve", "off", "pricing", "devex", "scale", "geometric"}},
    {"primal, dantzig",
     {"method", "primal", "presolve", "off", "pricing", "dantzig", "scale", "off"}},
    {"primal, partial",
     {"method", "primal", "partial-pricing", "2", "scale", "max", "check-every", "1"}},
};

static void assert_solved(const Configuration *configuration, uint64_t seed, Index largest) {
    Random random = {seed};
    Planted planted = plant(&random, random_recipe(&random, largest));
    splp_problem *const problem = problem_of(&planted.model, configuration->options);
    const splp_status status = splp_solve(problem);
    const double objective = splp_get_number(problem, SPLP_OBJECTIVE);
    splp_free(problem);
    if (status != planted.status || (status == SPLP_OPTIMAL && fabs(objective - planted.objective) >
                                                                   1e-6 * (1 + fabs(objective))))
        fail_msg("seed %d, size %d: %s %.12g, planted %s %.12g", (int)seed, largest,
                 splp_status_name(status), objective, splp_status_name(planted.status),
                 planted.objective);
}

/* SPLP_TRIALS asks for a longer search. */
static void planted_answers_are_found(void **state) {
    const char *wanted = getenv("SPLP_TRIALS");
    const uint64_t trials = wanted ? strtoull(wanted, NULL, 10) : 3000;
    for (uint64_t seed = 0; seed < trials; seed++)
        assert_solved(*state, seed, seed % 10 == 0 ? 60 : 4 + (Index)(seed % 10));
}

int main(void) {
    struct CMUnitTest tests[LENGTH(configurations)];
    for (Index k = 0; k < LENGTH(configurations); k++)
        tests[k] = (struct CMUnitTest){configurations[k].name, planted_answers_are_found, NULL,
                                       NULL, &configurations[k]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
