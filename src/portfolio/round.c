#include "portfolio/round.h"

#include <stdatomic.h>
#include <time.h>

/* The caller's thread waits for the others by spinning so often, and then in naps of this length.
 */
enum { SPINS = 200000, NAP_NANOSECONDS = 50000 };

typedef struct {
    Contender *const *contenders;
    const SolveControl *control;
    atomic_bool must_stop;
    atomic_int running; /* slices on other threads */
} Round;

static splp_request ask_the_user(void *context) {
    Round *const round = context;
    if (watch_expired(round->control->watch))
        round->must_stop = true;
    return round->must_stop ? SPLP_STOP : SPLP_CONTINUE;
}

static splp_request ask_the_round(void *context) {
    return ((const Round *)context)->must_stop ? SPLP_STOP : SPLP_CONTINUE;
}

static void keep_line(void *context, splp_log_level level, const char *line) {
    put_integer(context, level);
    put_string(context, line);
}

static void pass_lines_on(const Bytes *lines, const Log *log) {
    for (ByteCursor in = bytes_cursor(lines); in.left > 0 && !in.failed;) {
        const splp_log_level level = (splp_log_level)get_integer(&in);
        const char *line = get_string(&in);
        if (!in.failed)
            log->callback(log->context, level, line);
    }
}

static void connect(Round *round, Index k) {
    const Log *log = round->control->log;
    Contender *const c = round->contenders[k];
    c->watch.callback = k == 0 ? ask_the_user : ask_the_round;
    c->watch.context = round;
    c->log.level = log->level;
    c->log.callback = k > 0 && log->callback ? keep_line : log->callback;
    c->log.context = k > 0 ? &c->held_lines : log->context;
}

static splp_request ask_the_watch(void *watch) {
    return watch_expired(watch) ? SPLP_STOP : SPLP_CONTINUE;
}

/* Between rounds a method may still log and poll, as when it factorises to give its values. */
static void disconnect(Contender *c, const SolveControl *control) {
    c->watch.callback = ask_the_watch;
    c->watch.context = control->watch;
    c->log.callback = control->log->callback;
    c->log.context = control->log->context;
}

static void await_others(Round *round) {
    for (int spins = 0; round->running > 0; spins += spins < SPINS) {
        if (spins == SPINS) {
            ask_the_user(round);
            nanosleep(&(struct timespec){0, NAP_NANOSECONDS}, NULL);
        }
    }
}

static void run_slice(void *context, Index k, int worker) {
    Round *const round = context;
    Contender *const c = round->contenders[k];
    contender_advance(c);
    if (k == 0 && c->outcome == OUTCOME_ANSWER)
        round->must_stop = true;
    if (k == 0)
        await_others(round);
    else
        round->running--;
    (void)worker;
}

int run_round(Team *team, Contender *const *contenders, int count, const SolveControl *control) {
    const bool has_threads = count > 1 && team_engage(team, team_size(team)) >= count;
    Round round = {contenders, control, control->watch->stop != SPLP_UNSOLVED,
                   has_threads ? count - 1 : 0};
    for (Index k = 0; k < count; k++)
        connect(&round, k);
    team_run(has_threads ? team : NULL, count, run_slice, &round);
    const int counted = contenders[0]->outcome == OUTCOME_ANSWER ? 1 : count;
    for (Index k = 0; k < count; k++) {
        disconnect(contenders[k], control);
        if (k < counted)
            pass_lines_on(&contenders[k]->held_lines, control->log);
        bytes_free(&contenders[k]->held_lines);
    }
    return counted;
}
