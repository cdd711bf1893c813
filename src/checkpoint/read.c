#include "checkpoint/layout.h"

/* Content that is longer than the file is known to be is read in pieces, so that memory grows only
 * with the bytes that are really there. */
enum { PIECE = 1 << 22, BYTES_PER_ENTRY = 12, BYTES_PER_VARIABLE = 16 };

typedef struct {
    ByteReader file;
    Bytes bytes; /* the latest header or content, without its CRC */
    Model *model;
    Checkpoint *checkpoint;
    Index required_seen;
    Bytes old[OLD_SECTIONS];
} Reader;

static bool refuse(Reader *r, const char *cause) {
    return log_error(r->file.log, r->file.place, "%s", cause);
}

static bool refuse_damage(Reader *r, const char *part) {
    return log_error(r->file.log, r->file.place, "the checkpoint is damaged in %s", part);
}

/* Reads so many bytes, or as many as there are. */
static bool read_bytes(Reader *r, uint64_t size) {
    r->bytes.size = 0;
    if (size <= (uint64_t)r->file.size && !bytes_renew(&r->bytes, (size_t)size))
        return false;
    for (size_t wanted = 0, got = 0; got == wanted && r->bytes.size < size;
         r->bytes.size -= wanted - got) {
        wanted = size - r->bytes.size < PIECE ? (size_t)(size - r->bytes.size) : PIECE;
        unsigned char *const piece = bytes_extend(&r->bytes, wanted);
        if (!piece || !byte_reader_read_fully(&r->file, (char *)piece, wanted, &got))
            return false;
    }
    return true;
}

static bool verify(Reader *r, uint64_t size, const char *part) {
    if (r->bytes.size < size + CRC_SIZE)
        return refuse(r, "the checkpoint is truncated");
    r->bytes.size -= CRC_SIZE;
    ByteCursor tail = {r->bytes.data + size, CRC_SIZE, false};
    uint32_t crc = 0;
    GET_ARRAY(&tail, &crc, 1);
    return crc == crc_of(r->bytes.data, r->bytes.size) || refuse_damage(r, part);
}

static bool read_verified(Reader *r, uint64_t size, const char *part) {
    return read_bytes(r, size + CRC_SIZE) && verify(r, size, part);
}

/* A magic number that is wrong in one byte is taken for a damaged one. */
static bool read_file_header(Reader *r) {
    if (!read_bytes(r, HEADER_SIZE + CRC_SIZE))
        return false;
    size_t wrong = 0;
    for (size_t k = 0; k < MAGIC_SIZE && k < r->bytes.size; k++)
        wrong += r->bytes.data[k] != (unsigned char)CHECKPOINT_MAGIC[k];
    if (wrong > (r->bytes.size >= MAGIC_SIZE))
        return refuse(r, "this is not a checkpoint of splp");
    if (!verify(r, HEADER_SIZE, "its header"))
        return false;
    ByteCursor in = {r->bytes.data + MAGIC_SIZE, HEADER_SIZE - MAGIC_SIZE, false};
    uint32_t version = 0;
    GET_ARRAY(&in, &version, 1);
    return version <= CHECKPOINT_VERSION ||
           log_error(r->file.log, r->file.place,
                     "the checkpoint is from a newer splp: its format is version %u, and this "
                     "release reads up to %d",
                     version, CHECKPOINT_VERSION);
}

/* These return false when out of memory, and mark the reader if the content is wrong. */

static bool get_model(Reader *r, ByteCursor *in) {
    Lp *const lp = &r->model->lp;
    const Index rows = get_index(in, INDEX_MAX - 1), columns = get_index(in, INDEX_MAX - 1 - rows);
    const Index entries = get_index(in, INDEX_MAX);
    in->failed |=
        BYTES_PER_ENTRY * (uint64_t)entries + BYTES_PER_VARIABLE * (uint64_t)(rows + columns) >
        in->left;
    if (in->failed)
        return true;
    if (!lp_allocate(lp, rows, columns, entries))
        return false;
    lp->maximise = get_index(in, 1);
    r->model->relaxed_integers = get_index(in, columns);
    lp->constant = get_real(in);
    GET_ARRAY(in, lp->cost, columns);
    GET_ARRAY(in, lp->lower, rows + columns);
    GET_ARRAY(in, lp->upper, rows + columns);
    GET_ARRAY(in, lp->a.start, columns + 1);
    GET_ARRAY(in, lp->a.index, entries);
    GET_ARRAY(in, lp->a.value, entries);
    bool valid = matrix_entries(&lp->a) == entries;
    if (valid && !lp_validate(lp, &valid))
        return false;
    in->failed |= !valid;
    return true;
}

static bool get_list(ByteCursor *in, Names *names, Index count) {
    if (!names_load(names, (const char *)in->data, in->left, count))
        return false;
    in->failed |= names->count < count;
    in->data += names->used;
    in->left -= names->used;
    return true;
}

static bool get_names(Reader *r, ByteCursor *in) {
    Model *const model = r->model;
    const char *name = get_string(in), *objective_name = get_string(in);
    model->name = pool_text(&model->lp.pool, name, strlen(name));
    model->objective_name = pool_text(&model->lp.pool, objective_name, strlen(objective_name));
    return !model->lp.pool.failed && get_list(in, &model->columns, model->lp.a.columns) &&
           get_list(in, &model->rows, model->lp.a.rows);
}

static bool get_basis(Reader *r, ByteCursor *in) {
    const Index variables = lp_variables(&r->model->lp);
    r->checkpoint->start.basis = NEW(&r->checkpoint->start.pool, BasisStatus, variables);
    if (r->checkpoint->start.basis)
        get_statuses(in, r->checkpoint->start.basis, variables);
    return r->checkpoint->start.basis != NULL;
}

static bool get_digits(Reader *r, ByteCursor *in) {
    Model *const model = r->model;
    model->has_rounded_digits = get_index(in, 1);
    while (in->left > 0 && !in->failed) {
        const DatumKind kind = (DatumKind)get_index(in, DATUM_CONSTANT);
        const Index row = get_index(in, INDEX_MAX) - 1, column = get_index(in, INDEX_MAX) - 1;
        if (!long_decimals_append(&model->long_decimals, (Datum){kind, row, column},
                                  text_of(get_string(in))))
            return false;
    }
    bool valid = false;
    const bool done = long_decimals_validate(&model->long_decimals, &model->lp, &valid);
    in->failed |= !valid;
    return done;
}

static bool get_objectives(Reader *r, ByteCursor *in) {
    Objectives *const list = &r->model->objectives;
    while (in->left > 0 && !in->failed) {
        const Index row = get_index(in, INDEX_MAX);
        double attribute[ATTRIBUTES] = {0};
        GET_ARRAY(in, attribute, ATTRIBUTES);
        const double constant = get_real(in);
        in->failed |=
            row >= r->model->lp.a.rows || objective_in_row(list, row) || !isfinite(constant);
        for (int k = 0; k < ATTRIBUTES; k++)
            in->failed |= attribute_fault(k, attribute[k]) != NULL;
        if (in->failed)
            break;
        if (!objectives_append(list, objective_of_row(row, attribute)))
            return false;
        list->entry[list->count - 1].constant = constant;
    }
    return true;
}

typedef struct {
    const char *tag, *part;
    bool (*get)(Reader *, ByteCursor *);
} Section;

static const Section REQUIRED[] = {{TAG_MODEL, "its model", get_model},
                                   {TAG_NAMES, "its names", get_names},
                                   {TAG_BASIS, "its basis", get_basis}};
static const Section OF_MODEL[] = {{TAG_DIGITS, "the digits of its model", get_digits},
                                   {TAG_OBJECTIVES, "its objectives", get_objectives}};
static const char *const OLD_TAGS[OLD_SECTIONS] = {"rout", "simp", "barr", "grad", "race"};

static bool read_content(Reader *r, const Section *section, uint64_t size) {
    if (!read_verified(r, size, section->part))
        return false;
    ByteCursor in = bytes_cursor(&r->bytes);
    return section->get(r, &in) &&
           ((!in.failed && in.left == 0) || refuse_damage(r, section->part));
}

static bool read_required(Reader *r, const char *tag, uint64_t size) {
    const Section *section = &REQUIRED[r->required_seen++];
    return strcmp(tag, section->tag) == 0 ? read_content(r, section, size)
                                          : refuse_damage(r, "the order of its sections");
}

static bool read_optional(Reader *r, const char *tag, uint64_t size) {
    for (Index k = 0; k < LENGTH(OF_MODEL); k++)
        if (strcmp(tag, OF_MODEL[k].tag) == 0)
            return read_content(r, &OF_MODEL[k], size);
    if (!read_verified(r, size, "its solver state"))
        return false;
    ByteCursor in = bytes_cursor(&r->bytes);
    for (Index k = 0; k < START_SECTIONS && size > 0; k++)
        if (strcmp(tag, START_SECTION[k].tag) == 0)
            return START_SECTION[k].get(&in, r->checkpoint);
    for (Index k = 0; k < OLD_SECTIONS; k++) {
        if (strcmp(tag, OLD_TAGS[k]) == 0) {
            bytes_free(&r->old[k]);
            r->old[k] = r->bytes;
            r->bytes = (Bytes){0};
        }
    }
    return upper_case(tag[0]) != tag[0] || strcmp(tag, TAG_END) == 0 ||
           refuse(r, "the checkpoint is from a newer splp: it has a section that this release does "
                     "not know");
}

static bool read_sections(Reader *r) {
    for (char tag[TAG_SIZE + 1] = ""; strcmp(tag, TAG_END) != 0;) {
        if (!read_verified(r, HEADER_SIZE, "the header of a section"))
            return false;
        ByteCursor in = bytes_cursor(&r->bytes);
        GET_ARRAY(&in, tag, TAG_SIZE);
        const uint64_t size = (uint64_t)get_integer(&in) & INT64_MAX;
        if (!(r->required_seen < LENGTH(REQUIRED) ? read_required : read_optional)(r, tag, size))
            return false;
    }
    return read_bytes(r, 1) && (r->bytes.size == 0 || refuse_damage(r, "what follows its end"));
}

bool checkpoint_read(const char *path, Log *log, Watch *watch, Checkpoint *checkpoint) {
    Reader r = {.model = &checkpoint->model, .checkpoint = checkpoint};
    *checkpoint = (Checkpoint){0};
    const bool done = byte_reader_open(&r.file, path, log, watch) && read_file_header(&r) &&
                      read_sections(&r) && migrate_first_release(r.old, &checkpoint->start);
    byte_reader_close(&r.file);
    bytes_free(&r.bytes);
    for (Index k = 0; k < OLD_SECTIONS; k++)
        bytes_free(&r.old[k]);
    return done;
}

void checkpoint_free(Checkpoint *checkpoint) {
    model_free(&checkpoint->model);
    start_free(&checkpoint->start);
    bytes_free(&checkpoint->options);
}
