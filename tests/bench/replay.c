/* replay [ROUNDS] < TRACES: plays the scheduler on the traces of record.c, and gives its time over
 * that of the best method. With so many rounds of search, it fits the cautions of
 * portfolio/caution.c, and tests the fit on models that were held out of it. */
#include "base/random.h"
#include "bench/traces.h"
#include "methods/table.h"

#include <stdio.h>
#include <stdlib.h>

enum { FOLDS = 4, MOST_ROWS = 16, UNKNOWNS = 3 * MOST_ROWS, PROBES = 6 };

/* A replay is given up at this multiple of the best time. A run is bad from the second multiple, if
 * it takes so many seconds. */
#define HOPELESS 30.0
#define BAD_RATIO 2.5
#define NOTICED_SECONDS 0.1

/* Around the methods, a run takes this multiple of what was recorded before them, and the second
 * number of seconds; and so many bytes for each unit of the LP's size, and the last number. */
#define AROUND 1.3
#define PROCESS_SECONDS 0.004
#define MODEL_BYTES 60.0
#define PROCESS_BYTES 3e6

/* The loss is the logarithm of the time, with these weights on its excess over that of 1.65 times
 * the best, and on that of the memory. Two threads count for the third fraction, and one for the
 * rest. */
#define EXCESS_WEIGHT 0.5
#define MEMORY_WEIGHT 0.15
#define TWO_THREADS 0.7

/* The search works on logarithms. It probes at this distance, and first steps by the second. To
 * smooth the loss, each model's forecasts are shaken by up to the third. The last is the pull
 * towards the present cautions. */
#define PROBE 0.25
#define STEP 0.1
#define SHAKE 0.7
#define PULL 0.002

/* The logarithms of the cautions. */
typedef struct {
    double of[UNKNOWNS];
} Logarithms;

/* The recordings of one fold, or of all others. With a fold of NONE, the others are all. */
typedef struct {
    const Recording *all;
    Index count;
    int fold;
    bool is_rest;
} Sample;

typedef struct {
    double weight, loss, log_ratio[2]; /* sums; the last for one thread and for two */
    int bad[2];
} Score;

/* Models whose names begin alike are often of one family, so they share a fold. */
static int fold_of(const Recording *r) {
    const char *slash = strrchr(r->path, '/'), *name = slash ? slash + 1 : r->path;
    return name[0] ? ((name[0] | 32) * 7 + (name[1] | 32)) & (FOLDS - 1) : 0;
}

static Caution caution_of(const Logarithms *f, Index row, double shake) {
    const double *x = f->of + 3 * (size_t)row;
    return (Caution){exp(x[0] + shake), exp(x[1] + shake), exp(x[2])};
}

/* A model that takes milliseconds counts less. */
static void add_run(const Recording *r, const Caution *cautions, Score *score) {
    const double around = AROUND * r->opening_seconds + PROCESS_SECONDS;
    const double alone = best_seconds(r, 1), weight = smaller(0.3 + alone / NOTICED_SECONDS, 1);
    for (int k = 0; k < 2 && isfinite(alone); k++) {
        const Cost cost = replay(r, cautions, k + 1, HOPELESS * (alone + around));
        const double ratio = log((cost.seconds + around) / (best_seconds(r, k + 1) + around)),
                     memory = log(1 + cost.bytes / (MODEL_BYTES * r->size + PROCESS_BYTES));
        score->weight += weight / 2;
        score->log_ratio[k] += weight * ratio;
        score->bad[k] += ratio > log(BAD_RATIO) && cost.seconds > NOTICED_SECONDS;
        score->loss += weight * (k > 0 ? TWO_THREADS : 1 - TWO_THREADS) *
                       (ratio + EXCESS_WEIGHT * larger(ratio - 0.5, 0) + MEMORY_WEIGHT * memory);
    }
}

/* A seed of 0 shakes nothing. */
static Score add_sample(Score score, Sample sample, const Logarithms *f, uint64_t seed) {
    Random random = {seed};
    for (const Recording *r = sample.all; r < sample.all + sample.count; r++) {
        if ((fold_of(r) == sample.fold) == sample.is_rest)
            continue;
        Caution cautions[MOST_ROWS];
        for (Index row = 0; caution_at(row); row++)
            cautions[row] = caution_of(f, row, seed ? SHAKE * (2 * random_unit(&random) - 1) : 0);
        add_run(r, cautions, &score);
    }
    return score;
}

/* By simultaneous perturbation (Spall 1992). */
static void add_gradient(Sample sample, const Logarithms *f, Random *random, Logarithms *gradient) {
    Logarithms up = *f, down = *f;
    const uint64_t seed = 1 + (uint64_t)(1e15 * random_unit(random));
    for (int k = 0; k < UNKNOWNS; k++) {
        const double probe = random_unit(random) < 0.5 ? PROBE : -PROBE;
        up.of[k] += probe;
        down.of[k] -= probe;
    }
    const Score above = add_sample((Score){0}, sample, &up, seed),
                below = add_sample((Score){0}, sample, &down, seed);
    for (int k = 0; k < UNKNOWNS; k++)
        gradient->of[k] += (above.loss - below.loss) / above.weight / (up.of[k] - down.of[k]);
}

/* Steps that shrink in turn, against the gradient scaled to its root mean square. */
static Logarithms fit(Sample sample, const Logarithms *start, int rounds) {
    Logarithms f = *start;
    Random random = {1};
    for (int round = 0; round < rounds; round++) {
        Logarithms gradient = {{0}};
        double squares = 1e-20;
        for (int probe = 0; probe < PROBES; probe++)
            add_gradient(sample, &f, &random, &gradient);
        for (int k = 0; k < UNKNOWNS; k++)
            squares += square(gradient.of[k] += PROBES * PULL * (f.of[k] - start->of[k]));
        for (int k = 0; k < UNKNOWNS; k++)
            f.of[k] -= STEP * (rounds - round) / rounds * gradient.of[k] / sqrt(squares / UNKNOWNS);
    }
    return f;
}

static void print_score(const char *title, Score s) {
    printf("%-9s one thread %.3f (%d bad), two threads %.3f (%d bad), loss %.4f\n", title,
           exp(s.log_ratio[0] / s.weight), s.bad[0], exp(s.log_ratio[1] / s.weight), s.bad[1],
           s.loss / s.weight);
}

int main(int argc, char **argv) {
    const int rounds = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 0;
    Pool pool = {0};
    Sample whole = {.fold = NONE, .is_rest = true};
    whole.all = read_recordings(&pool, &whole.count);
    Logarithms present = {{0}};
    for (Index row = 0; caution_at(row); row++) {
        const Caution c = caution_at(row)->caution;
        const double logarithms[] = {log(c.guess), log(c.forecast), log(c.spent)};
        COPY(present.of + 3 * (size_t)row, logarithms, 3);
    }
    print_score("present", add_sample((Score){0}, whole, &present, 0));
    if (rounds <= 0)
        return 0;
    Score held_out = {0};
    for (int fold = 0; fold < FOLDS; fold++) {
        const Logarithms f = fit((Sample){whole.all, whole.count, fold, true}, &present, rounds);
        held_out = add_sample(held_out, (Sample){whole.all, whole.count, fold, false}, &f, 0);
    }
    print_score("held out", held_out);
    const Logarithms f = fit(whole, &present, rounds);
    print_score("fitted", add_sample((Score){0}, whole, &f, 0));
    for (Index row = 0; caution_at(row)->method != &WARM_START; row++) {
        const Caution c = caution_of(&f, row, 0);
        printf("{%.2g, %.2g, %.2g} for %s%s\n", c.guess, c.forecast, c.spent,
               caution_at(row)->method->name, caution_at(row)->predecessor ? ", after PDHG" : "");
    }
    pool_free(&pool);
    return 0;
}
