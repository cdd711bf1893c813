/* The sections of an MPS file, and the choice between the fixed and the free layout. The choice is
 * made line by line, in one pass: the two agree unless a name holds a blank, and a line that makes
 * no sense in one layout is tried in the other. */
#include "format/mps/read.h"

#include "base/decimal.h"
#include "format/mps/decode_ahead.h"

/* So many lines have their names prefetched together, or are prefetched ahead of their turn. */
enum { BATCH_LINES = 32, PREFETCH_DISTANCE = 48 };

typedef enum {
    SECTION_NONE,
    SECTION_NAME,
    SECTION_OBJSENSE,
    SECTION_OBJNAME,
    SECTION_ROWS,
    SECTION_COLUMNS,
    SECTION_RHS,
    SECTION_RANGES,
    SECTION_BOUNDS,
    SECTION_ENDATA,
    SECTION_NOT_LINEAR
} Section;

typedef struct {
    const char *word;
    Section section;
    const char *meaning; /* of a section that an LP cannot express */
} Keyword;

static const Keyword KEYWORDS[] = {
    {"NAME", SECTION_NAME, NULL},
    {"OBJSENSE", SECTION_OBJSENSE, NULL},
    {"OBJSENCE", SECTION_OBJSENSE, NULL},
    {"OBJNAME", SECTION_OBJNAME, NULL},
    {"ROWS", SECTION_ROWS, NULL},
    {"LAZYCONS", SECTION_ROWS, NULL},
    {"USERCUTS", SECTION_ROWS, NULL},
    {"COLUMNS", SECTION_COLUMNS, NULL},
    {"RHS", SECTION_RHS, NULL},
    {"RANGES", SECTION_RANGES, NULL},
    {"BOUNDS", SECTION_BOUNDS, NULL},
    {"ENDATA", SECTION_ENDATA, NULL},
    {"QUADOBJ", SECTION_NOT_LINEAR, "a quadratic objective"},
    {"QMATRIX", SECTION_NOT_LINEAR, "a quadratic objective"},
    {"QSECTION", SECTION_NOT_LINEAR, "a quadratic function"},
    {"QCMATRIX", SECTION_NOT_LINEAR, "a quadratic constraint"},
    {"CSECTION", SECTION_NOT_LINEAR, "a cone"},
    {"SOS", SECTION_NOT_LINEAR, "a special ordered set"},
    {"SETS", SECTION_NOT_LINEAR, "a special ordered set"},
    {"INDICATORS", SECTION_NOT_LINEAR, "an indicator constraint"},
    {"GENCONS", SECTION_NOT_LINEAR, "a general constraint"},
    {"PWLOBJ", SECTION_NOT_LINEAR, "a piecewise-linear objective"},
};

static const struct {
    RecordKind kind;
    bool (*apply)(MpsData *, const Record *);
} DATA_SECTIONS[] = {
    [SECTION_ROWS] = {RECORD_ROW, mps_add_row},
    [SECTION_COLUMNS] = {RECORD_ENTRIES, mps_add_entries},
    [SECTION_RHS] = {RECORD_SIDES, mps_set_rhs},
    [SECTION_RANGES] = {RECORD_SIDES, mps_set_ranges},
    [SECTION_BOUNDS] = {RECORD_BOUND, mps_set_bound},
};

typedef struct {
    LineReader *input;
    const ReadSettings *settings;
    Model *model;
    MpsData data;
    Ahead ahead;
    Section section;
    bool fixed_first; /* some line made sense only in the fixed layout */
    bool has_failed;  /* on a line that was decoded ahead */
    bool has_sense, has_rows, warned_of_tail;
    int64_t sense_comment_line; /* of a comment that says to maximise, or 0 */
} Reader;

static bool holds_records(Section section) {
    return section >= SECTION_ROWS && section <= SECTION_BOUNDS;
}

static void read_comment(Reader *r, Text line) {
    if (!r->has_rows && r->sense_comment_line == 0 && text_contains(line, "SENSE") &&
        text_contains(line, "MAX"))
        r->sense_comment_line = r->input->file.place.line;
}

static bool read_sense(Reader *r, Text word) {
    const bool maximise =
        text_is(word, "MAX") || text_is(word, "MAXIMIZE") || text_is(word, "MAXIMISE");
    if (!maximise && !text_is(word, "MIN") && !text_is(word, "MINIMIZE") &&
        !text_is(word, "MINIMISE"))
        return INPUT_ERROR(r->input, "OBJSENSE is MAX or MIN, not '%.*s'", QUOTED(word));
    if (r->has_sense && maximise != r->model->lp.maximise)
        return INPUT_ERROR(r->input, "OBJSENSE contradicts an earlier one");
    r->model->lp.maximise = maximise;
    r->has_sense = true;
    return true;
}

static bool read_objective_name(Reader *r, Text name) {
    Text *const wanted = &r->data.wanted_objective;
    if (wanted->length > 0)
        return INPUT_ERROR(r->input, "a second objective, '%.*s'", QUOTED(name));
    *wanted =
        (Text){pool_text(&r->data.builder.pool, name.bytes, (size_t)name.length), name.length};
    return wanted->bytes != NULL;
}

static bool read_model_name(Reader *r, Text name) {
    if (text_ends_with(name, " FREE")) /* Clp's mark of the free layout */
        name = text_trim((Text){name.bytes, name.length - (Index)strlen(" FREE")});
    if (r->model->name[0] == '\0')
        r->model->name = pool_text(&r->model->lp.pool, name.bytes, (size_t)name.length);
    return r->model->name != NULL;
}

/* The text before a comment: a word that starts with the mark and does not start the text. */
static Text before_comment(Text text, char mark) {
    const Text trimmed = text_trim(text);
    for (const char *c = trimmed.bytes + 1; c < trimmed.bytes + trimmed.length; c++)
        if (*c == mark && is_blank(c[-1]))
            return (Text){text.bytes, (Index)(c - text.bytes)};
    return text;
}

/* The text that follows NAME, OBJSENSE or OBJNAME, on the keyword's line or on the next. */
static bool read_header_value(Reader *r, Text value) {
    value = text_trim(before_comment(value, '$'));
    value = r->section == SECTION_NAME ? value : text_trim(before_comment(value, '*'));
    if (value.length == 0)
        return true;
    if (r->section == SECTION_OBJSENSE)
        return read_sense(r, value);
    if (r->section == SECTION_OBJNAME)
        return read_objective_name(r, value);
    return r->section != SECTION_NAME || read_model_name(r, value);
}

/* A keyword opens a section in column 1, and elsewhere if its line can be no record. Free files
 * may start records in column 1 too, so a line with a record's fields stays one. */
static const Keyword *find_keyword(const Reader *r, Text line, const Fields *fields) {
    const bool indented = is_blank(line.bytes[0]);
    if (indented && holds_records(r->section) && fields->count > 1 &&
        fields->field[1].bytes[0] != '$')
        return NULL;
    const bool alone = fields->count == 1 || fields->field[1].bytes[0] == '$' ||
                       (fields->field[1].bytes[0] == '*' &&
                        names_find(&r->model->rows, fields->field[1]) == NONE &&
                        !text_equals(fields->field[1], r->data.objective));
    if (holds_records(r->section) && !alone && fields->count > 2)
        return NULL;
    if (indented && r->section == SECTION_OBJNAME && r->data.wanted_objective.length == 0)
        return NULL;
    for (Index k = 0; k < LENGTH(KEYWORDS); k++)
        if (text_is(fields->field[0], KEYWORDS[k].word))
            return &KEYWORDS[k];
    return NULL;
}

static bool open_section(Reader *r, const Keyword *keyword, Text line, Text word) {
    if (keyword->meaning)
        return INPUT_ERROR(r->input, "an LP cannot express %s (section %s)", keyword->meaning,
                           keyword->word);
    r->section = keyword->section;
    r->has_rows |= r->section == SECTION_ROWS;
    if (r->section == SECTION_ENDATA && !r->has_rows)
        return INPUT_ERROR(r->input, "ENDATA comes before any ROWS section");
    return read_header_value(
        r, text_trim(text_after(line, (Index)(word.bytes - line.bytes) + word.length)));
}

/* In the fixed layout a blank column name repeats the one before. */
static bool read_fixed(const Reader *r, Text line, Record *record) {
    const RecordKind kind = DATA_SECTIONS[r->section].kind;
    Fields fields;
    if (!fields_cut_fixed(line, &fields)) {
        *record = (Record){.fault = "the line does not keep to the fixed fields:",
                           .culprit = text_trim(line)};
        return false;
    }
    if (kind == RECORD_ENTRIES && r->data.column != NONE && fields.count > 0 &&
        fields.field[0].bytes >= line.bytes + FIXED_THIRD_FIELD) {
        memmove(fields.field + 1, fields.field, (size_t)fields.count++ * sizeof(Text));
        fields.field[0] = text_of(names_get(&r->model->columns, r->data.column));
    }
    return record_read(record, kind, &fields, r->model, r->data.objective);
}

static bool read_free(const Reader *r, const Fields *fields, Record *record) {
    return record_read(record, DATA_SECTIONS[r->section].kind, fields, r->model, r->data.objective);
}

/* On failure the record tells the fault in the layout that the file has had so far. */
static bool read_in_either_layout(Reader *r, Text line, const Fields *fields, Record *record) {
    const ModelFormat format = r->settings->format;
    Fields cut;
    Record other;
    if (format == FORMAT_MPS_FIXED || (r->fixed_first && fields_cut_fixed(line, &cut)))
        return read_fixed(r, line, record);
    if (read_free(r, fields, record))
        return true;
    if (format == FORMAT_MPS_FREE || !read_fixed(r, line, &other))
        return false;
    r->fixed_first = true;
    *record = other;
    return true;
}

static bool has_plain_blanks(Reader *r, Text line) {
    return !text_contains(line, NO_BREAK_SPACE) ||
           INPUT_ERROR(r->input, "the line holds a no-break space (U+00A0); replace it by a blank");
}

static bool refuse_record(Reader *r, Text line, const Fields *fields, const Record *record) {
    if (!has_plain_blanks(r, line))
        return false;
    if (fields->count == 1 && !is_blank(line.bytes[0]))
        return INPUT_ERROR(r->input, "unknown section '%.*s'", QUOTED(fields->field[0]));
    return INPUT_ERROR(r->input, "%s '%.*s'", record->fault, QUOTED(record->culprit));
}

/* A name may start with a star, so that opens a comment only in a line that makes no sense with it.
 * Before a lone number it would be a product. */
static bool read_before_star(Reader *r, Text line, const Fields *words, Record *record) {
    for (Index k = 1; k < words->count; k++) {
        const Text start = {line.bytes, (Index)(words->field[k].bytes - line.bytes)};
        double factor = 0;
        Fields fields = *words;
        fields.count = k;
        if (words->field[k].bytes[0] == '*' &&
            !decimal_parse(text_trim(text_after(line, start.length + 1)), &factor) &&
            read_in_either_layout(r, start, &fields, record))
            return true;
    }
    return false;
}

static bool read_record(Reader *r, Text line, const Fields *fields) {
    Record record;
    if (read_in_either_layout(r, line, fields, &record))
        return DATA_SECTIONS[r->section].apply(&r->data, &record);
    const char first = fields->field[0].bytes[0];
    if (first == '*' || first == '$')
        return true;
    Record shorter;
    return read_before_star(r, line, fields, &shorter)
               ? DATA_SECTIONS[r->section].apply(&r->data, &shorter)
               : refuse_record(r, line, fields, &record);
}

/* Netlib's packed files go on after NAME with two lines of eight and three counts. */
static bool looks_packed(const Fields *fields) {
    for (Index k = 0; k < fields->count; k++)
        if (!is_digit(fields->field[k].bytes[0]))
            return false;
    return fields->count == MOST_FIELDS;
}

static bool read_stray_line(Reader *r, Text line, const Fields *fields) {
    const Text word = fields->field[0];
    if (word.bytes[0] == '*' || word.bytes[0] == '$')
        return true;
    if (r->section == SECTION_OBJSENSE || r->section == SECTION_OBJNAME)
        return read_header_value(r, text_trim(line));
    if (!has_plain_blanks(r, line))
        return false;
    if (looks_packed(fields))
        return INPUT_ERROR(r->input, "the file is in Netlib's packed format; read it with "
                                     "Netlib's program emps: emps FILE | splp -");
    if (word.bytes[0] == '<')
        return INPUT_ERROR(r->input, "this is HTML or XML, not a model: '%.*s'", QUOTED(word));
    return INPUT_ERROR(r->input,
                       "expected NAME or ROWS (MPS), or Minimize or Maximize (LP), not '%.*s'",
                       QUOTED(word));
}

/* Some writers put a quadratic part behind ENDATA. */
static bool read_tail(Reader *r, Text line, const Fields *fields) {
    const Keyword *keyword = find_keyword(r, line, fields);
    if (keyword && keyword->meaning)
        return open_section(r, keyword, line, fields->field[0]);
    const bool end_of_file_mark = line.bytes[0] == '\x1A';
    if (!r->warned_of_tail && !end_of_file_mark)
        INPUT_WARNING(r->input, "the text after ENDATA is ignored");
    r->warned_of_tail = true;
    return true;
}

static bool read_line(Reader *r, Text line, const Fields *fields) {
    if (fields->count == 0)
        return true;
    if (line.bytes[0] == '*' || line.bytes[0] == '$') {
        read_comment(r, line);
        return true;
    }
    if (r->section == SECTION_ENDATA)
        return read_tail(r, line, fields);
    const Keyword *keyword = find_keyword(r, line, fields);
    if (keyword)
        return open_section(r, keyword, line, fields->field[0]);
    return holds_records(r->section) ? read_record(r, line, fields)
                                     : read_stray_line(r, line, fields);
}

/* Where an ordinary record of this section has its names. */
static void prefetch_names(const Reader *r, const Fields *fields) {
    const Index column = r->section == SECTION_BOUNDS ? 2 : 0;
    if (fields->count > column && (r->section == SECTION_COLUMNS || r->section == SECTION_BOUNDS))
        names_prefetch(&r->model->columns, name_key(fields->field[column]));
    for (Index k = 1; k < fields->count && r->section != SECTION_BOUNDS; k += 2)
        names_prefetch(&r->model->rows, name_key(fields->field[k]));
}

/* Reads a line, and some that follow it in the buffer. Splitting them all first lets the loads from
 * the name tables overlap. */
static bool read_batch(Reader *r, Text first) {
    Text line[BATCH_LINES] = {first}, rest = line_reader_lookahead(r->input);
    Fields fields[BATCH_LINES];
    Index count = 0;
    do {
        fields_split_free(line[count], &fields[count]);
        prefetch_names(r, &fields[count]);
    } while (++count < BATCH_LINES && text_take_line(&rest, &line[count]));
    for (Index k = 0; k < count; k++)
        if ((k > 0 && !line_reader_pass_line(r->input, line[k])) ||
            !read_line(r, line[k], &fields[k]))
            return false;
    return true;
}

/* Plain lines are those of the free layout. */
static bool expects_plain_lines(const Reader *r) {
    return r->section == SECTION_COLUMNS && !r->fixed_first &&
           r->settings->format != FORMAT_MPS_FIXED;
}

static bool read_unsplit_line(Reader *r, Text line) {
    Fields fields;
    fields_split_free(line, &fields);
    return read_line(r, line, &fields);
}

static bool read_decoded_line(Reader *r, const PlainLine *line) {
    const Text text = {line_reader_lookahead(r->input).bytes, line->length};
    return line_reader_pass_line(r->input, text) &&
           (line->count > 0 ? mps_add_plain_line(&r->data, line) : read_unsplit_line(r, text));
}

/* A LineTaker. */
static bool read_decoded_lines(void *context, const PlainLine *line, Index count) {
    Reader *const r = context;
    for (Index k = -PREFETCH_DISTANCE; k < count; k++) {
        const PlainLine *later = &line[index_min(k + PREFETCH_DISTANCE, count - 1)];
        if (later->count > 0 && !later->continues)
            names_prefetch(&r->model->columns, later->key);
        r->has_failed = k >= 0 && !read_decoded_line(r, &line[k]);
        if (r->has_failed || !expects_plain_lines(r))
            return false;
    }
    return true;
}

static bool read_one_line_or_more(Reader *r, Text line) {
    if (!expects_plain_lines(r))
        return read_batch(r, line);
    return read_unsplit_line(r, line) &&
           (!expects_plain_lines(r) || (ahead_decode(&r->ahead, r->input) && !r->has_failed));
}

static bool read_lines(Reader *r) {
    Text line;
    while (line_reader_next_line(r->input, &line))
        if (!read_one_line_or_more(r, line))
            return false;
    if (r->input->failed)
        return false;
    if (r->section == SECTION_NONE)
        return INPUT_ERROR(r->input, "the file is empty: it holds no model");
    if (r->section != SECTION_ENDATA)
        return INPUT_ERROR(r->input, "the file ends without ENDATA, so it may be truncated");
    if (r->sense_comment_line > 0 && !r->has_sense && r->settings->sense == SENSE_OF_FILE)
        log_warning(r->input->file.log, (Place){r->input->file.place.file, r->sense_comment_line},
                    "only a comment says to maximise, so the objective is minimised; give --max "
                    "unless the writer has negated the costs");
    return true;
}

bool mps_read(LineReader *input, const ReadSettings *settings, Model *model) {
    Reader r = {.input = input, .settings = settings, .model = model};
    r.ahead = (Ahead){
        .data = &r.data, .threads = settings->threads, .take = read_decoded_lines, .context = &r};
    bool done = mps_data_start(&r.data, model, input, settings) && read_lines(&r);
    ahead_free(&r.ahead);
    done = done && mps_data_finish(&r.data);
    builder_free(&r.data.builder);
    return done;
}
