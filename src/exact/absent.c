/* What stands in for the rest of this folder in a build without GMP. */
#include "exact/exact.h"

bool exact_is_available(Log *log) {
    return log_error(log, NOWHERE,
                     "exact arithmetic needs GMP, and this splp was built without it; install "
                     "libgmp-dev, and run make clean and make");
}

bool solve_exactly(const Model *model, const RefinementSettings *settings, Solution *solution,
                   Certificate **certificate) {
    (void)model, (void)solution, (void)certificate;
    return exact_is_available(settings->control->log);
}

bool check_exactly(const Model *model, const Solution *solution, const FractionTexts *texts,
                   Watch *watch, Fault *fault, Certificate **certificate) {
    (void)model, (void)solution, (void)texts, (void)watch, (void)fault, (void)certificate;
    return false;
}

const char *certificate_text(Certificate *certificate, splp_array which, Index variable) {
    (void)certificate, (void)which, (void)variable;
    return NULL;
}

const char *certificate_objective(const Certificate *certificate) {
    (void)certificate;
    return NULL;
}

void certificate_free(Certificate *certificate) {
    (void)certificate;
}
