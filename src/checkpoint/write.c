#include "checkpoint/layout.h"
#include "io/atomic_file.h"

#include <errno.h>
#include <sys/stat.h>

typedef struct {
    FILE *file;
    Bytes frame, content;
} Writer;

static void write_with_crc(Writer *w, const Bytes *bytes) {
    const uint32_t crc = crc_of(bytes->data, bytes->size);
    if (bytes->size > 0)
        fwrite(bytes->data, 1, bytes->size, w->file);
    for (int k = 0; k < CRC_SIZE; k++)
        fputc((int)(crc >> (8 * k) & 0xFF), w->file);
}

static void write_section(Writer *w, const char *tag, const Bytes *content) {
    w->frame.size = 0;
    PUT_ARRAY(&w->frame, tag, TAG_SIZE);
    put_integer(&w->frame, (int64_t)content->size);
    write_with_crc(w, &w->frame);
    write_with_crc(w, content);
    w->content.size = 0;
}

static void put_model(Bytes *out, const Model *model) {
    const Lp *lp = &model->lp;
    put_integer(out, lp->a.rows);
    put_integer(out, lp->a.columns);
    put_integer(out, matrix_entries(&lp->a));
    put_integer(out, lp->maximise);
    put_integer(out, model->relaxed_integers);
    put_real(out, lp->constant);
    PUT_ARRAY(out, lp->cost, lp->a.columns);
    PUT_ARRAY(out, lp->lower, lp_variables(lp));
    PUT_ARRAY(out, lp->upper, lp_variables(lp));
    PUT_ARRAY(out, lp->a.start, lp->a.columns + 1);
    PUT_ARRAY(out, lp->a.index, matrix_entries(&lp->a));
    PUT_ARRAY(out, lp->a.value, matrix_entries(&lp->a));
}

static void put_names(Bytes *out, const Model *model) {
    put_string(out, model->name);
    put_string(out, model->objective_name);
    PUT_ARRAY(out, model->columns.bytes, model->columns.used);
    PUT_ARRAY(out, model->rows.bytes, model->rows.used);
}

static void put_digits(Bytes *out, const Model *model) {
    put_integer(out, model->has_rounded_digits);
    for (Index k = 0; k < model->long_decimals.count; k++) {
        const LongDecimal *record = &model->long_decimals.record[k];
        put_integer(out, record->datum.kind);
        put_integer(out, record->datum.row + 1);
        put_integer(out, record->datum.column + 1);
        put_string(out, record->text);
    }
}

static void put_objectives(Bytes *out, const Objectives *list) {
    for (Index k = 0; k < list->count; k++) {
        double attribute[ATTRIBUTES];
        list_attributes(&list->entry[k], attribute);
        put_integer(out, list->entry[k].row);
        PUT_ARRAY(out, attribute, ATTRIBUTES);
        put_real(out, list->entry[k].constant);
    }
}

/* A cold start is written as the basis of all logicals. */
static void put_basis(Bytes *out, const Lp *lp, const BasisStatus *basis) {
    BasisStatus *const room = bytes_extend(out, (size_t)lp_variables(lp));
    if (room && basis)
        COPY(room, basis, lp_variables(lp));
    else if (room)
        set_logical_basis(lp, room);
}

/* Without the memory for a section, the file does without it. */
static void write_start(Writer *w, const Checkpoint *checkpoint) {
    for (Index k = 0; k < START_SECTIONS; k++) {
        Bytes content = {0};
        START_SECTION[k].put(&content, checkpoint);
        if (content.size > 0 && !content.pool.failed)
            write_section(w, START_SECTION[k].tag, &content);
        bytes_free(&content);
    }
}

static void write_sections(Writer *w, const Checkpoint *checkpoint) {
    const Model *model = &checkpoint->model;
    const uint32_t version = CHECKPOINT_VERSION;
    PUT_ARRAY(&w->frame, CHECKPOINT_MAGIC, MAGIC_SIZE);
    PUT_ARRAY(&w->frame, &version, 1);
    write_with_crc(w, &w->frame);
    put_model(&w->content, model);
    write_section(w, TAG_MODEL, &w->content);
    put_names(&w->content, model);
    write_section(w, TAG_NAMES, &w->content);
    put_basis(&w->content, &model->lp, checkpoint->start.basis);
    write_section(w, TAG_BASIS, &w->content);
    if (model->has_rounded_digits || model->long_decimals.count > 0) {
        put_digits(&w->content, model);
        write_section(w, TAG_DIGITS, &w->content);
    }
    if (model->objectives.count > 0) {
        put_objectives(&w->content, &model->objectives);
        write_section(w, TAG_OBJECTIVES, &w->content);
    }
    write_start(w, checkpoint);
    write_section(w, TAG_END, &w->content);
}

bool checkpoint_write(const char *path, const Checkpoint *checkpoint, Watch *watch) {
    AtomicFile file;
    if (!atomic_file_open(&file, path, watch))
        return false;
    Writer w = {.file = file.file};
    write_sections(&w, checkpoint);
    const bool complete = !w.frame.pool.failed && !w.content.pool.failed;
    const int cause = complete ? errno : ENOMEM;
    bytes_free(&w.frame);
    bytes_free(&w.content);
    errno = cause;
    if (complete)
        return atomic_file_commit(&file);
    atomic_file_abandon(&file);
    return false;
}

/* A forgotten argument, as in `splp --checkpoint a.mps b.mps`, must not cost a model. */
bool checkpoint_can_write(const char *path, Log *log) {
    struct stat status;
    FILE *const old =
        stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    char head[MAGIC_SIZE];
    const size_t size = old ? fread(head, 1, sizeof head, old) : 0;
    if (old)
        fclose(old);
    if (memcmp(head, CHECKPOINT_MAGIC, size) != 0)
        return log_error(log, (Place){path, 0},
                         "this is not a checkpoint, so it is not overwritten");
    return atomic_file_can_write(path, log);
}
