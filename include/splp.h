/* libsplp: a linear-programming solver that checks every answer on the original model.
 *
 *     minimise or maximise c'x + constant, with w = Ax and bounds on x and w.
 *
 * The library has no global state, never exits and prints nothing. A problem may be used by one
 * thread at a time. Indices count from 0, and an absent bound is an infinity. */
#ifndef SPLP_H
#define SPLP_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SPLP_VERSION "1.0.0"

/* A model with its options and its latest solution. */
typedef struct splp_problem splp_problem;

/* What a call returns. After a failure, splp_message gives the cause. */
typedef enum {
    SPLP_OK,
    SPLP_BAD_ARGUMENT,
    SPLP_FAILED, /* bad input, or a file that cannot be read or written */
    SPLP_NO_MEMORY,
    SPLP_STOPPED /* by the time limit or the interrupt callback; splp_get_status says which */
} splp_result;

typedef enum {
    SPLP_UNSOLVED,
    SPLP_OPTIMAL,
    SPLP_INFEASIBLE,
    SPLP_UNBOUNDED,
    SPLP_ITERATION_LIMIT,
    SPLP_TIME_LIMIT,
    SPLP_INTERRUPTED,
    SPLP_IMPRECISE, /* the check failed and every recovery was tried */
    SPLP_ERROR
} splp_status;

typedef enum { SPLP_ROWS, SPLP_COLUMNS } splp_part;

typedef enum { SPLP_BASIC, SPLP_AT_LOWER, SPLP_AT_UPPER, SPLP_FIXED, SPLP_FREE } splp_basis_status;

const char *splp_version(void);

/* An empty problem, or NULL when out of memory. */
splp_problem *splp_new(void);
void splp_free(splp_problem *problem);

const char *splp_message(const splp_problem *problem);

/* Options have the names and the values of the command line, without the dashes. */
typedef struct {
    const char *name;
    const char *argument; /* its form, as in "on|off"; NULL if the option takes none */
    const char *help;
} splp_option;

/* Lists the options; NULL past the last. */
const splp_option *splp_option_at(int index);
splp_result splp_set_option(splp_problem *problem, const char *name, const char *value);

/* Callbacks. A line of the log has no newline, and may quote any bytes of the input. */
typedef enum {
    SPLP_LOG_ERROR = -1,
    SPLP_LOG_WARNING,
    SPLP_LOG_SUMMARY,
    SPLP_LOG_PIVOTS,
    SPLP_LOG_INTERNALS
} splp_log_level;

typedef struct {
    const char *stage;
    int64_t iterations;
    double objective, infeasibility; /* estimates */
    double seconds;
} splp_progress;

/* SPLP_SAVE asks for a checkpoint, if the option names one, and goes on. */
typedef enum { SPLP_CONTINUE, SPLP_STOP, SPLP_SAVE } splp_request;

typedef void splp_log_callback(void *context, splp_log_level level, const char *line);
typedef void splp_progress_callback(void *context, const splp_progress *progress);
typedef splp_request splp_interrupt_callback(void *context);

void splp_on_log(splp_problem *problem, splp_log_callback *callback, void *context);

/* Called about ten times a second during a solve. */
void splp_on_progress(splp_problem *problem, splp_progress_callback *callback, void *context);

/* Called often, in every stage. */
void splp_on_interrupt(splp_problem *problem, splp_interrupt_callback *callback, void *context);

/* Replaces the model by the one in a file; "-" is standard input. */
splp_result splp_read_model(splp_problem *problem, const char *path);

/* Replaces the model by the one in a checkpoint, to go on where that was. */
splp_result splp_read_checkpoint(splp_problem *problem, const char *path);

/* These keep the model and say where its next solve starts: from a checkpoint, matched by name if
 * the model differs, or from an MPS basis file. */
splp_result splp_read_start(splp_problem *problem, const char *path);
splp_result splp_read_basis(splp_problem *problem, const char *path);

splp_result splp_write_checkpoint(splp_problem *problem, const char *path);
splp_result splp_write_basis(splp_problem *problem, const char *path);

/* A later solve goes on from where this one ends. */
splp_status splp_solve(splp_problem *problem);

/* The model and its solution. Pointers stay valid until the problem is next changed or solved. */
typedef enum {
    SPLP_LOWER,
    SPLP_UPPER,
    SPLP_COST, /* columns only */
    SPLP_VALUE,
    SPLP_DUAL,
    SPLP_RAY /* of an infeasible or unbounded model */
} splp_array;

typedef enum {
    SPLP_SENSE, /* 1 to minimise, -1 to maximise */
    SPLP_CONSTANT,
    SPLP_ENTRIES,
    SPLP_RELAXED_INTEGERS,
    SPLP_OBJECTIVE,
    SPLP_PRIMAL_RESIDUAL,
    SPLP_DUAL_RESIDUAL,
    SPLP_GAP,
    SPLP_INFEASIBILITY_SUM,
    SPLP_ITERATIONS,
    SPLP_FACTORIZATIONS,
    SPLP_SECONDS,
    SPLP_TOTAL_ITERATIONS, /* with those of the runs that this one goes on from */
    SPLP_SAVE_FAILED       /* 1 if the checkpoint at the end of the solve could not be written */
} splp_number;

typedef enum {
    SPLP_MODEL_NAME,
    SPLP_METHOD,
    SPLP_START /* "cold", "warm", "resumed", or "finished" if a checkpoint held the answer */
} splp_text;

splp_status splp_get_status(const splp_problem *problem);

/* "optimal", "time_limit", and so on. */
const char *splp_status_name(splp_status status);

int32_t splp_get_count(const splp_problem *problem, splp_part part);

/* These give NULL, NaN or -1 for what the problem does not have. */
const char *splp_get_name(const splp_problem *problem, splp_part part, int32_t index);
const double *splp_get_array(const splp_problem *problem, splp_part part, splp_array which);
double splp_get_number(const splp_problem *problem, splp_number which);
const char *splp_get_text(const splp_problem *problem, splp_text which);

/* A splp_basis_status. */
int splp_get_basis(const splp_problem *problem, splp_part part, int32_t index);

#ifdef __cplusplus
}
#endif

#endif
