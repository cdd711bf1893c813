#include "cli/batch/batch.h"

#include "base/cores.h"
#include "base/team.h"
#include "base/watch.h"
#include "cli/console.h"
#include "cli/paths.h"
#include "cli/resumption.h"
#include "cli/signals.h"
#include "report/escape.h"

#include <pthread.h>
#include <stdlib.h>

/* Of the geometric mean, so that the shortest times do not rule it. */
#define SHIFT_SECONDS 0.01

typedef struct {
    ModelResult outcome;
    char *report; /* waits here for its turn */
    size_t size;
    bool finished;
} Slot;

typedef struct {
    const ModelRequest *requests;
    Slot *slots;
    Index count;
    FILE *out;
    int screen_width;
    BatchLine *page_lines; /* for HTML, whose reports all wait for the end; otherwise NULL */
    pthread_mutex_t lock;  /* guards what follows, `finished` and `out` */
    Index started, printed;
} Batch;

static Index take_next(Batch *b) {
    pthread_mutex_lock(&b->lock);
    const bool more = b->started < b->count && !stop_was_signalled() && !ferror(b->out);
    const Index k = more ? b->started++ : NONE;
    pthread_mutex_unlock(&b->lock);
    return k;
}

static void finish(Batch *b, Index k) {
    pthread_mutex_lock(&b->lock);
    b->slots[k].finished = true;
    for (; !b->page_lines && b->printed < b->count && b->slots[b->printed].finished; b->printed++) {
        Slot *const slot = &b->slots[b->printed];
        if (slot->report)
            fwrite(slot->report, 1, slot->size, b->out);
        free(slot->report);
    }
    fflush(b->out);
    pthread_mutex_unlock(&b->lock);
}

static void work(void *context, Index lane, int worker) {
    (void)lane;
    (void)worker;
    Batch *const b = context;
    for (Index k; (k = take_next(b)) != NONE; finish(b, k)) {
        Slot *const slot = &b->slots[k];
        FILE *const memory = open_memstream(&slot->report, &slot->size);
        Output output = {.file = memory, .screen_width = b->screen_width};
        if (memory)
            slot->outcome = run_model(&b->requests[k], &output);
        const bool complete = memory && !ferror(memory);
        if (!memory || fclose(memory) != 0 || !complete) {
            console_error(b->requests[k].path, "out of memory for the report");
            slot->outcome = (ModelResult){.status = SPLP_ERROR, .code = EXIT_ERROR};
            slot->size = 0;
        }
    }
}

static Summary summarise(const Batch *b, double wall_seconds) {
    Summary summary = {.models = b->count,
                       .not_started = b->count - b->started,
                       .wall_seconds = wall_seconds,
                       .expected = b->requests[0].arguments->expect ? 0 : NONE};
    double logarithms = 0;
    for (Index k = 0; k < b->started; k++) {
        const ModelResult *outcome = &b->slots[k].outcome;
        summary.count[outcome->status]++;
        summary.expected +=
            b->requests[k].expected && !outcome->missed && outcome->status != SPLP_INTERRUPTED;
        summary.missed += outcome->missed;
        summary.total_seconds += outcome->seconds;
        logarithms += log(outcome->seconds + SHIFT_SECONDS);
    }
    summary.mean_seconds =
        b->started > 0 ? larger(exp(logarithms / b->started) - SHIFT_SECONDS, 0) : 0;
    return summary;
}

/* An error outranks the rest, whatever its number. */
static ExitCode exit_code_of_batch(const Batch *b) {
    ExitCode code = b->started < b->count ? EXIT_STOPPED : EXIT_OPTIMAL;
    for (Index k = 0; k < b->started; k++) {
        if (b->slots[k].outcome.code == EXIT_ERROR)
            return EXIT_ERROR;
        code = b->slots[k].outcome.code > code ? b->slots[k].outcome.code : code;
    }
    return code;
}

/* Returns how many models run at once. They share the threads, by default one for each core. */
static int share_threads(ModelRequest *requests, Index count) {
    const char *threads = arguments_setting(requests[0].arguments, "threads");
    const int given = threads ? (int)strtod(threads, NULL) : 0;
    const int cores = given > 0 ? given : available_cores(), wanted = requests[0].arguments->jobs;
    const int jobs = index_min(count, wanted == 0 ? cores : index_min(wanted, cores));
    for (Index k = 0; k < count; k++)
        requests[k].threads = cores / jobs;
    return jobs;
}

/* The length of the folder, with its slash, that all paths start with. */
static int common_folder(const ModelRequest *requests, Index count) {
    Text common = text_of(requests[0].path);
    for (Index k = 1; k < count; k++)
        while (strncmp(common.bytes, requests[k].path, (size_t)common.length) != 0)
            common.length--;
    return common.length - base_name(common).length;
}

static void measure_names(ModelRequest *requests, Index count, int folder_length) {
    int width = (int)strlen("Model");
    for (Index k = 0; k < count; k++)
        width = index_max(width, visible_width(requests[k].path + folder_length));
    for (Index k = 0; k < count; k++) {
        requests[k].name_width = width;
        requests[k].folder_length = folder_length;
    }
}

/* Where whole paths do not fit a terminal, their common folder is named once. */
static void begin_table(ModelRequest *requests, Index count, const Batch *b) {
    const Arguments *a = requests[0].arguments;
    const Report style = {
        .file = requests[0].path, .digits = a->digits, .screen = {.width = b->screen_width}};
    measure_names(requests, count, 0);
    if (a->format == REPORT_HTML || !report_line_fits(&style, requests[0].name_width))
        measure_names(requests, count, common_folder(requests, count));
    if (a->format == REPORT_CSV)
        report_csv_header(b->out);
    else if (a->format == REPORT_TEXT && !a->check)
        report_line_header(b->out, &style, requests[0].name_width, requests[0].folder_length);
}

static void put_page(const Batch *b, const Summary *summary) {
    for (Index k = 0; k < b->started; k++) {
        const Slot *slot = &b->slots[k];
        b->page_lines[k] = (BatchLine){b->requests[k].path + b->requests[k].folder_length,
                                       slot->size > 0 ? slot->report : NULL, slot->outcome.status,
                                       slot->outcome.seconds};
    }
    report_html_batch(b->out, summary, b->page_lines);
    for (Index k = 0; k < b->started; k++)
        free(b->slots[k].report);
}

static void put_summary(const Batch *b, double wall_seconds) {
    const Arguments *a = b->requests[0].arguments;
    const Summary summary = summarise(b, wall_seconds);
    if (b->page_lines)
        put_page(b, &summary);
    if (a->format == REPORT_TEXT) {
        fputc('\n', b->out);
        report_summary(b->out, &summary, b->screen_width);
        fflush(b->out);
    } else if (!a->quiet) {
        FILE *const log = console_take();
        fputs("splp: ", log);
        report_summary(log, &summary, 0);
        console_give_back();
    }
    Index stopped = 0, saved = 0;
    for (Index k = 0; k < b->started; k++) {
        stopped += is_stop(b->slots[k].outcome.status);
        saved += b->slots[k].outcome.saved;
    }
    if (stopped > 0 || (summary.not_started > 0 && stop_was_signalled()))
        tell_how_to_resume_batch(a, saved, b->count);
}

ExitCode batch_run(ModelRequest *requests, Index count, Output *output) {
    Pool pool = {0};
    Batch b = {.requests = requests,
               .slots = NEW(&pool, Slot, count),
               .count = count,
               .out = output_begin(output),
               .screen_width = output->screen_width,
               .lock = PTHREAD_MUTEX_INITIALIZER};
    if (requests[0].arguments->format == REPORT_HTML)
        b.page_lines = NEW(&pool, BatchLine, count);
    if (pool.failed)
        return pool_free(&pool), console_error(NULL, "out of memory"), EXIT_ERROR;
    const int jobs = share_threads(requests, count);
    begin_table(requests, count, &b);
    const double start = clock_seconds();
    Team *const team = team_new(jobs);
    team_run(team, jobs, work, &b);
    team_free(team);
    if (!requests[0].arguments->check)
        put_summary(&b, clock_seconds() - start);
    const ExitCode code = exit_code_of_batch(&b);
    pool_free(&pool);
    return code;
}
