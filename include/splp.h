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

#define SPLP_VERSION "1.1.0"

/* A model with its options and its latest solution. */
typedef struct splp_problem splp_problem;

/* What a call returns. After a failure, splp_message gives the cause; the model, the options, the
 * start and the solution are as they were, and pointers into them stay valid. Only a solve that has
 * begun gives up the last solution.
 *
 * If there is no solution, a failed read, solve or check makes the status SPLP_ERROR. */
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
    SPLP_IMPRECISE, /* no answer could be proved; SPLP_IMPRECISION says why */
    SPLP_ERROR
} splp_status;

typedef enum { SPLP_ROWS, SPLP_COLUMNS } splp_part;

typedef enum { SPLP_BASIC, SPLP_AT_LOWER, SPLP_AT_UPPER, SPLP_FIXED, SPLP_FREE } splp_basis_status;

const char *splp_version(void);

/* An empty problem, or NULL when out of memory. */
splp_problem *splp_new(void);
void splp_free(splp_problem *problem);

/* A new problem with the same model, options and start, or NULL when out of memory. It has no
 * callbacks, and no solution until it is solved. Another thread may use it. */
splp_problem *splp_copy(splp_problem *problem);

/* These tell how the last call ended that can fail, also one that returns a status or a pointer. */
const char *splp_message(const splp_problem *problem);
splp_result splp_get_result(const splp_problem *problem);

/* Options have the names and the values of the command line, without the dashes. */
typedef struct {
    const char *name;
    const char *argument; /* its form, as in "on|off"; NULL if the option takes none */
    const char *help;
    const char *topic; /* "model", "method", "limits", "report" or "restart" */
} splp_option;

/* Lists the options; NULL past the last. */
const splp_option *splp_option_at(int index);

/* An option that takes no value is set by NULL, "", "on", "true" or "1", and unset by "off",
 * "false" or "0". Unsetting "max" or "min" gives the model its own sense back. NULL unsets an
 * option that names a file, and "cost-scale". */
splp_result splp_set_option(splp_problem *problem, const char *name, const char *value);

/* An option's value, as splp_set_option takes it back: "on" or "off" if it takes no value, and NULL
 * if it is unset. An unknown name also gives NULL, and alone leaves a message. The text is valid
 * until an option is next read or set. */
const char *splp_get_option(splp_problem *problem, const char *name);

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
    double objective,
        infeasibility; /* estimates; in the stage "infeasible set", its size and NaN */
    double seconds;
} splp_progress;

/* SPLP_SAVE asks for a checkpoint, if the option names one, and goes on. */
typedef enum { SPLP_CONTINUE, SPLP_STOP, SPLP_SAVE } splp_request;

typedef void splp_log_callback(void *context, splp_log_level level, const char *line);
typedef void splp_progress_callback(void *context, const splp_progress *progress);
typedef splp_request splp_interrupt_callback(void *context);
typedef void splp_tick_callback(void *context);

void splp_on_log(splp_problem *problem, splp_log_callback *callback, void *context);

/* Called about ten times a second during a solve, for each method that has run since, with its own
 * iterations. The calls of one occasion have the same seconds, and the leading method comes first.
 */
void splp_on_progress(splp_problem *problem, splp_progress_callback *callback, void *context);

/* Called often, in every stage. */
void splp_on_interrupt(splp_problem *problem, splp_interrupt_callback *callback, void *context);

/* An interrupt callback for a program that cannot afford one of its own. Its context points to an
 * int, which another thread or a signal handler makes nonzero to stop the call. */
splp_request splp_stop_on_flag(void *flag);

/* Called about twenty times a second, in every stage of a call that lasts so long. An interpreter
 * can run its signal handlers there. */
void splp_on_tick(splp_problem *problem, splp_tick_callback *callback, void *context);

/* Replaces the model by the one in a file; "-" is standard input. */
splp_result splp_read_model(splp_problem *problem, const char *path);

/* Replaces the model by the one in a checkpoint, to go on where that was. */
splp_result splp_read_checkpoint(splp_problem *problem, const char *path);

/* These keep the model and say where its next solve starts: from a checkpoint, matched by name if
 * the model differs, or from an MPS basis file. */
splp_result splp_read_start(splp_problem *problem, const char *path);
splp_result splp_read_basis(splp_problem *problem, const char *path);

/* The same, from a splp_basis_status for each row and each column. The solve repairs a basis that
 * is short, long or singular, and a status that the bounds do not allow. With two NULLs the next
 * solve is cold. As with a start from a file, the last solution is given up. */
splp_result splp_set_basis(splp_problem *problem, const int8_t *row_status,
                           const int8_t *column_status);

/* The same, from a value for each column and, unless NULL, a dual for each row. They need be
 * neither feasible nor optimal, and NaN stands for an unknown one. The call itself finds a basis
 * near them, so it belongs after any edits. The file is a JSON report, or has a column's name and
 * its value on each line. */
splp_result splp_set_point(splp_problem *problem, const double *values, const double *duals);
splp_result splp_read_point(splp_problem *problem, const char *path);

splp_result splp_write_checkpoint(splp_problem *problem, const char *path);

/* A stream such as /dev/stdout is added to. The interrupt callback can end a wait for its reader.
 */
splp_result splp_write_basis(splp_problem *problem, const char *path);

/* The path ends in .mps or .lp, and then perhaps in .gz. The interrupt callback can stop it, which
 * leaves the old file. */
splp_result splp_write_model(splp_problem *problem, const char *path);

/* The same for the infeasible set, as a model of its own without costs. */
splp_result splp_write_iis(splp_problem *problem, const char *path);

/* The report as one page of HTML. */
splp_result splp_write_html(splp_problem *problem, const char *path);

/* A later solve goes on from where this one ends, also after changes to the model. */
splp_status splp_solve(splp_problem *problem);

/* Checks a saved JSON report against the model, without solving. Returns the report's status if
 * that holds, SPLP_IMPRECISE if not, and SPLP_ERROR if it cannot be read. */
splp_status splp_verify(splp_problem *problem, const char *path);

/* The model and its solution. Pointers stay valid until the problem is next changed or solved,
 * and may be arguments of the very call that does so. */
typedef enum {
    SPLP_LOWER,
    SPLP_UPPER,
    SPLP_COST, /* columns only */
    SPLP_VALUE,
    SPLP_DUAL,
    SPLP_RAY,       /* of an infeasible or unbounded model */
    SPLP_RANGE_LOW, /* with the option "ranges": of a column's cost, or of a row's bound */
    SPLP_RANGE_HIGH,
    SPLP_IIS, /* with the option "iis": 0, or which of its bounds are in the set */

    /* With "ranges": the objective at each end, and the variable that enters or leaves the basis
     * there, with column j as j, row i as columns + i, and -1 at an infinite end. */
    SPLP_RANGE_LOW_OBJECTIVE,
    SPLP_RANGE_HIGH_OBJECTIVE,
    SPLP_RANGE_LOW_LIMIT,
    SPLP_RANGE_HIGH_LIMIT
} splp_array;

enum { SPLP_IIS_LOWER = 1, SPLP_IIS_UPPER = 2 };

typedef enum {
    SPLP_SENSE, /* 1 to minimise, -1 to maximise */
    SPLP_CONSTANT,
    SPLP_ENTRIES,          /* as of the last read, solve, splp_get_column or splp_get_row */
    SPLP_RELAXED_INTEGERS, /* in the file; deletions only cap it at the count of columns */
    SPLP_OBJECTIVE,
    SPLP_PRIMAL_RESIDUAL,
    SPLP_DUAL_RESIDUAL,
    SPLP_GAP,
    SPLP_INFEASIBILITY_SUM, /* where the search ended; splp_repair has the least one */
    SPLP_ITERATIONS,
    SPLP_FACTORIZATIONS,
    SPLP_SECONDS,
    SPLP_TOTAL_ITERATIONS,  /* with those of the runs that this one goes on from */
    SPLP_SAVE_FAILED,       /* 1 if the checkpoint at the end of the solve could not be written */
    SPLP_TOLERANCE,         /* that the answer was checked to; 0 if it is exact */
    SPLP_IS_EXACT,          /* 1 if the status was proved in rational arithmetic */
    SPLP_PRIMAL_LEFT,       /* the largest violation of a bound that an optimal basis still has */
    SPLP_DUAL_LEFT,         /* and of a dual's sign; both are absolute, and include rounding */
    SPLP_IIS_IS_IRREDUCIBLE /* 0 if the search was stopped, or some members were too close to call
                             */
} splp_number;

typedef enum {
    SPLP_MODEL_NAME,
    SPLP_METHOD,
    SPLP_START, /* "cold", "warm", "resumed", or "finished" if a checkpoint held the answer */
    SPLP_WORST_VIOLATION, /* in words, after splp_verify */
    SPLP_IMPRECISION,     /* why the status is SPLP_IMPRECISE */
    SPLP_EXACT_OBJECTIVE  /* of an exact optimum, as splp_get_exact writes it */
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

/* The index of the row or the column with this name, or -1. */
int32_t splp_find(splp_problem *problem, splp_part part, const char *name);

/* Where the time of the last solve went. Methods that ran side by side each count their own. */
typedef struct {
    const char *name; /* "reading", "presolve", a method, "crossover", "proof", ... */
    int64_t iterations;
    double seconds;
} splp_stage;

/* Lists the stages; NULL past the last. */
const splp_stage *splp_get_stage(const splp_problem *problem, int index);

/* Lists the progress of the last solve, at intervals that grow with its time; NULL past the last.
 */
const splp_progress *splp_get_history(const splp_problem *problem, int32_t index);

/* An estimate of the condition of the scaled basis, in the 1-norm. It may cost a factorisation. */
double splp_get_condition(splp_problem *problem);

typedef struct {
    splp_part part;
    int32_t index;
    splp_array bound; /* SPLP_LOWER or SPLP_UPPER */
    double from, to;
} splp_change;

/* The least weighted change of bounds that makes a model feasible, and of all such changes the one
 * with the best objective. */
typedef struct {
    /* That of the repaired model; or SPLP_INFEASIBLE if the protected bounds conflict; or what has
     * ended the search early. */
    splp_status status;
    double violation; /* the weighted sum of the changes; NaN if none were found */
    int32_t count;
    const splp_change *changes; /* the largest first */
    splp_problem *repaired;     /* or NULL. It belongs to the problem: read, write or copy it. */
} splp_repair;

/* After an infeasible solve with the option "repair" or "repair-weights"; otherwise NULL. */
const splp_repair *splp_get_repair(const splp_problem *problem);

/* With the option "exact": an entry of SPLP_VALUE, SPLP_DUAL or SPLP_RAY in lowest terms, such as
 * "-406659/875" or "3". The text is valid until the next call. */
const char *splp_get_exact(splp_problem *problem, splp_part part, splp_array which, int32_t index);

/* A splp_basis_status. */
int splp_get_basis(const splp_problem *problem, splp_part part, int32_t index);

/* The entries of a column, in any order. Returns their number. */
int32_t splp_get_column(splp_problem *problem, int32_t column, const int32_t **rows,
                        const double **values);

/* The same for a row. The first call after a change to the entries makes a copy of the matrix. */
int32_t splp_get_row(splp_problem *problem, int32_t row, const int32_t **columns,
                     const double **values);

/* Solves with the basis of the solution, in double precision. The variables z = (x, w) are numbered
 * with column j as j and row i as columns + i, and satisfy Mz = 0 with M = [A -I]. B is the part of
 * M in the basic variables. */

/* Takes a side for each row. Gives the z with Mz = sides that is zero in the nonbasic variables. */
splp_result splp_basis_solve(splp_problem *problem, const double *sides, double *values);

/* Takes a cost for each variable, and gives for each row the y with B'y = the basic costs. */
splp_result splp_basis_solve_transposed(splp_problem *problem, const double *costs, double *duals);

/* Gives the row of B^-1 M that is 1 in this basic variable, and 0 in the others. Its product with
 * every z that satisfies the rows is zero. */
splp_result splp_get_tableau_row(splp_problem *problem, int32_t variable, double *row);

/* Building and changing a model. */

/* Appends empty rows or columns. Any of the arrays may be NULL: rows are then free, columns
 * nonnegative, and names made up. */
splp_result splp_add(splp_problem *problem, splp_part part, int32_t count, const double *lower,
                     const double *upper, const char *const *names);

/* Deletes rows or columns, given in any order and perhaps twice. The others close up in their
 * order, with their names and their basis statuses. A call costs a pass over the model. */
splp_result splp_delete(splp_problem *problem, splp_part part, int32_t count,
                        const int32_t *indices);

/* Gives rows or columns new names, which may be exchanged among them. The solution stays. A call
 * costs a pass over the names. */
splp_result splp_rename(splp_problem *problem, splp_part part, int32_t count,
                        const int32_t *indices, const char *const *names);

/* Sets a run of bounds or costs. */
splp_result splp_set_array(splp_problem *problem, splp_part part, splp_array which, int32_t first,
                           int32_t count, const double *values);

/* Sets the sense or the constant. */
splp_result splp_set_number(splp_problem *problem, splp_number which, double value);

/* One of several objectives: the value of a row, which is normally free, plus a constant. Those of
 * one priority are added up by their weights, and the highest priority is optimised first. The
 * later ones may worsen its optimum z by the larger of its absolute tolerance and its relative
 * tolerance times |z|. */
typedef struct {
    int32_t row, priority;
    double weight, absolute_tolerance, relative_tolerance, constant;
} splp_objective;

/* Replaces the list. While it has any, each solve makes its first level the costs and the constant,
 * and setting those is refused; with the last they go too. An objective goes when its row is
 * deleted. */
splp_result splp_set_objectives(splp_problem *problem, int32_t count,
                                const splp_objective *objectives);

/* Lists them; NULL past the last. */
const splp_objective *splp_get_objective(const splp_problem *problem, int32_t index);

typedef enum { SPLP_SET, SPLP_ADD } splp_entry_mode;

/* Sets entries, or adds to them, from triplets in any order. An entry that becomes zero is removed.
 */
splp_result splp_set_entries(splp_problem *problem, int32_t count, const int32_t *rows,
                             const int32_t *columns, const double *values, splp_entry_mode mode);

/* Sets entries from compressed rows or columns: line first + l gets values[k] at index[k], for k
 * from start[l] up to start[l + 1]. Its other entries stay. */
splp_result splp_set_lines(splp_problem *problem, splp_part part, int32_t first, int32_t count,
                           const int32_t *start, const int32_t *index, const double *values);

#ifdef __cplusplus
}
#endif

#endif
