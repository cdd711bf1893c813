#include "cli/batch/checkpoint_dir.h"

#include "cli/paths.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Pool pool;
    const char *folder;
    Text name;         /* of the model's file */
    const char *route; /* from the folder to the model */
} Search;

typedef struct {
    const char *checkpoint, *claim;
} Slot;

typedef enum {
    SLOT_EMPTY,
    SLOT_OURS,
    SLOT_TAKEN,
    SLOT_UNCLAIMED, /* a checkpoint without a claim */
    SLOT_ORPHANED   /* claimed for a model that is no longer there */
} SlotState;

static bool same_bytes(const void *a, const void *b, int32_t count, size_t size) {
    return count == 0 || memcmp(a, b, (size_t)count * size) == 0;
}

static bool same_array(const splp_problem *a, const splp_problem *b, splp_part part,
                       splp_array which) {
    const int32_t count = splp_get_count(a, part);
    return count == splp_get_count(b, part) &&
           same_bytes(splp_get_array(a, part, which), splp_get_array(b, part, which), count,
                      sizeof(double));
}

/* A checkpoint keeps the entries in the order in which they were read. */
static bool same_column(splp_problem *a, splp_problem *b, int32_t column) {
    const int32_t *rows[2] = {NULL, NULL};
    const double *values[2] = {NULL, NULL};
    const int32_t count = splp_get_column(a, column, &rows[0], &values[0]);
    return count >= 0 && count == splp_get_column(b, column, &rows[1], &values[1]) &&
           same_bytes(rows[0], rows[1], count, sizeof(int32_t)) &&
           same_bytes(values[0], values[1], count, sizeof(double));
}

/* Whether a checkpoint has the problem's costs, bounds and entries. False if it cannot be read. */
static bool checkpoint_holds_model(const char *path, splp_problem *problem) {
    splp_problem *const saved = splp_new();
    bool same = saved && splp_read_checkpoint(saved, path) == SPLP_OK &&
                same_array(saved, problem, SPLP_COLUMNS, SPLP_COST);
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++)
        same = same && same_array(saved, problem, part, SPLP_LOWER) &&
               same_array(saved, problem, part, SPLP_UPPER);
    for (int32_t j = 0; same && j < splp_get_count(problem, SPLP_COLUMNS); j++)
        same = same_column(saved, problem, j);
    splp_free(saved);
    return same;
}

static bool exists(const char *path) {
    return path && access(path, F_OK) == 0;
}

static Slot slot_at(Search *s, int number) {
    char suffix[16] = "";
    if (number > 1)
        snprintf(suffix, sizeof suffix, ".%d", number);
    return (Slot){
        path_format(&s->pool, "%s/%.*s%s.ckpt", s->folder, s->name.length, s->name.bytes, suffix),
        path_format(&s->pool, "%s/.%.*s%s.ckpt.model", s->folder, s->name.length, s->name.bytes,
                    suffix)};
}

/* A claim that is still empty is being written by another run. */
static SlotState state_of(Search *s, Slot slot) {
    if (s->pool.failed)
        return SLOT_EMPTY;
    FILE *const claim = fopen(slot.claim, "r");
    if (!claim && exists(slot.claim))
        return SLOT_TAKEN;
    if (!claim)
        return exists(slot.checkpoint) ? SLOT_UNCLAIMED : SLOT_EMPTY;
    char route[PATH_MAX];
    route[fread(route, 1, sizeof route - 1, claim)] = '\0';
    fclose(claim);
    if (strcmp(route, s->route) == 0)
        return SLOT_OURS;
    return exists(path_format(&s->pool, "%s/%s", s->folder, route)) ? SLOT_TAKEN : SLOT_ORPHANED;
}

/* Fails with EEXIST if another run came first. */
static bool claim(const Search *s, Slot slot) {
    errno = ENOMEM;
    FILE *const file = s->pool.failed ? NULL : fopen(slot.claim, "wx");
    if (!file)
        return false;
    fputs(s->route, file);
    if (fclose(file) == 0)
        return true;
    unlink(slot.claim);
    return false;
}

static bool adopt(Search *s, Slot slot, splp_problem *problem) {
    const SlotState state = state_of(s, slot);
    if ((state != SLOT_UNCLAIMED && state != SLOT_ORPHANED) ||
        !checkpoint_holds_model(slot.checkpoint, problem))
        return false;
    if (state == SLOT_ORPHANED)
        unlink(slot.claim);
    return claim(s, slot);
}

/* Returns the model's checkpoint, or NULL with the cause in errno. `start` is where its solve
 * should start from: a new slot has nothing, but an unclaimed one may be of the model before a
 * change. */
static const char *find_checkpoint(Search *s, splp_problem *problem, const char **start) {
    const char *unclaimed = NULL;
    int first_empty = 1;
    for (SlotState state; (state = state_of(s, slot_at(s, first_empty))) != SLOT_EMPTY;
         first_empty++) {
        if (state == SLOT_OURS)
            return *start = slot_at(s, first_empty).checkpoint;
        if (state == SLOT_UNCLAIMED && !unclaimed)
            unclaimed = slot_at(s, first_empty).checkpoint;
    }
    for (int number = 1; number < first_empty; number++)
        if (adopt(s, slot_at(s, number), problem))
            return *start = slot_at(s, number).checkpoint;
    for (int number = first_empty;; number++) {
        const Slot slot = slot_at(s, number);
        const SlotState state = state_of(s, slot);
        *start = state == SLOT_OURS ? slot.checkpoint : unclaimed;
        if (state == SLOT_OURS || (state == SLOT_EMPTY && claim(s, slot)))
            return slot.checkpoint;
        if (state == SLOT_EMPTY && errno != EEXIST)
            return NULL;
    }
}

/* What cannot be read may be another program's file, or a newer release's, so it is kept. */
static bool set_aside(Pool *pool, const char *checkpoint, const char *model, const char *cause) {
    const char *kept = path_format(pool, "%s.bad", checkpoint);
    for (int number = 2; exists(kept); number++)
        kept = path_format(pool, "%s.bad%d", checkpoint, number);
    if (!kept || rename(checkpoint, kept) != 0)
        return console_system_error(checkpoint, "cannot be read, nor moved aside");
    console_warning(model, "%s; it is kept as %s; starting afresh", cause, kept);
    return true;
}

static splp_result read_start(splp_problem *problem, const char *path, Console *console) {
    if (!exists(path))
        return SPLP_OK;
    console->muted = true;
    const splp_result result = splp_read_start(problem, path);
    console->muted = false;
    if (result == SPLP_NO_MEMORY)
        console_error(path, "out of memory");
    return result;
}

bool checkpoint_dir_attach(const char *folder, const char *model, splp_problem *problem,
                           Console *console) {
    Search s = {.folder = folder, .name = base_name(text_of(model))};
    s.route = path_seen_from(&s.pool, folder, model);
    const char *start = NULL;
    const char *checkpoint = s.route ? find_checkpoint(&s, problem, &start) : NULL;
    bool done = checkpoint || console_system_error(folder, "cannot write checkpoints");
    const splp_result result = done ? read_start(problem, start, console) : SPLP_OK;
    if (result == SPLP_FAILED && start == checkpoint)
        done = set_aside(&s.pool, checkpoint, model, splp_message(problem));
    else if (result == SPLP_FAILED)
        console_warning(model, "%s; starting afresh", splp_message(problem));
    done = done && (result == SPLP_OK || result == SPLP_FAILED) &&
           splp_set_option(problem, "checkpoint", checkpoint) == SPLP_OK;
    pool_free(&s.pool);
    return done;
}
