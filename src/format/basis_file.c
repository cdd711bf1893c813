#include "format/basis_file.h"

#include "format/highs_basis.h"
#include "format/mps/record.h"
#include "format/renaming.h"
#include "io/atomic_file.h"

static const struct {
    const char *code;
    BasisStatus column, row; /* a basic row stands for none */
} RECORDS[] = {{"XL", SPLP_BASIC, SPLP_AT_LOWER},
               {"XU", SPLP_BASIC, SPLP_AT_UPPER},
               {"LL", SPLP_AT_LOWER, SPLP_BASIC},
               {"UL", SPLP_AT_UPPER, SPLP_BASIC},
               {"BS", SPLP_FREE, SPLP_BASIC}};

/* A model with the lists of squeeze_names. */
typedef struct {
    const Model *model;
    Names columns, rows;
} Spelling;

static bool spelling_start(Spelling *spelling, const Model *model) {
    *spelling = (Spelling){.model = model};
    return squeeze_names(&model->columns, &spelling->columns) &&
           squeeze_names(&model->rows, &spelling->rows);
}

static void spelling_free(Spelling *spelling) {
    names_free(&spelling->columns);
    names_free(&spelling->rows);
}

/* The model may be a written copy of the one that the basis comes from. */
static Index find_name(const Names *names, const Names *squeezed, Text name) {
    Index k = names_find(names, name);
    if (k == NONE && squeezed->count > 0)
        k = names_find(squeezed, name);
    return k == NONE ? find_substitute(names, name) : k;
}

static const char *spell(const Names *names, const Names *squeezed, Index k) {
    return names_get(squeezed->count > 0 ? squeezed : names, k);
}

typedef struct {
    Index kind, column, row;
    const char *fault;
    Text culprit;
} BasisRecord;

/* Further fields, such as the values that Clp adds, are ignored. */
static BasisRecord parse(const Spelling *spelling, const Fields *fields) {
    const Model *model = spelling->model;
    const Text *field = fields->field;
    BasisRecord record = {.fault = "the type of a basis record is XL, XU, LL or UL, not",
                          .culprit = field[0]};
    while (record.kind < LENGTH(RECORDS) && !text_is(field[0], RECORDS[record.kind].code))
        record.kind++;
    if (record.kind == LENGTH(RECORDS))
        return record;
    const bool has_row = RECORDS[record.kind].row != SPLP_BASIC;
    if (fields->count < 2 + has_row)
        return (BasisRecord){.fault = "a name is missing after",
                             .culprit = field[fields->count - 1]};
    record.column = find_name(&model->columns, &spelling->columns, field[1]);
    if (record.column == NONE)
        return (BasisRecord){.fault = "unknown column", .culprit = field[1]};
    record.row = has_row ? find_name(&model->rows, &spelling->rows, field[2]) : NONE;
    if (has_row && record.row == NONE)
        return (BasisRecord){.fault = "unknown row", .culprit = field[2]};
    record.fault = NULL;
    return record;
}

/* The fixed layout is tried first, since only there can a name hold a blank. */
static bool read_record(LineReader *input, const Spelling *spelling, Text line, const Fields *words,
                        BasisStatus *basis) {
    Fields cut;
    BasisRecord record =
        parse(spelling, fields_cut_fixed(line, &cut) && cut.count > 0 ? &cut : words);
    if (record.fault)
        record = parse(spelling, words);
    if (record.fault)
        return INPUT_ERROR(input, "%s '%.*s'", record.fault, QUOTED(record.culprit));
    if (basis[record.column] != RECORDS[record.kind].column)
        line_reader_note_content(input);
    basis[record.column] = RECORDS[record.kind].column;
    if (record.row != NONE)
        basis[spelling->model->lp.a.columns + record.row] = RECORDS[record.kind].row;
    return true;
}

static bool read_records(LineReader *input, const Spelling *spelling, BasisStatus *basis) {
    for (Text line; line_reader_next_line(input, &line);) {
        Fields words;
        fields_split_free(line, &words);
        if (words.count == 0 || words.field[0].bytes[0] == '*' || text_is(words.field[0], "NAME"))
            continue;
        if (text_is(words.field[0], "ENDATA"))
            return true;
        if (!read_record(input, spelling, line, &words, basis))
            return false;
    }
    return !input->failed &&
           INPUT_ERROR(input, "the basis ends without ENDATA, so it may be truncated");
}

bool basis_file_read(const char *path, Model *model, Log *log, Watch *watch, BasisStatus *basis) {
    const Matrix *a = &model->lp.a;
    memset(basis, SPLP_AT_LOWER, (size_t)a->columns);
    memset(basis + a->columns, SPLP_BASIC, (size_t)a->rows);
    LineReader input;
    Spelling spelling = {0};
    const bool done =
        line_reader_open(&input, path, log, watch) && names_index(&model->columns) &&
        names_index(&model->rows) &&
        (starts_highs_basis(line_reader_lookahead(&input))
             ? highs_basis_read(&input, model, basis)
             : spelling_start(&spelling, model) && read_records(&input, &spelling, basis));
    spelling_free(&spelling);
    line_reader_close(&input);
    return done;
}

/* Clp wants a second name on every record, and takes a second word after NAME for a flag. */
static void write_records(FILE *file, const Spelling *spelling, const BasisStatus *basis) {
    const Model *model = spelling->model;
    const Matrix *a = &model->lp.a;
    const BasisStatus *row_basis = basis + a->columns;
    fprintf(file, "NAME          %.*s\n", (int)strcspn(model->name, " \t"), model->name);
    for (Index j = 0, i = 0; j < a->columns; j++) {
        const char *column = spell(&model->columns, &spelling->columns, j);
        while (i < a->rows && row_basis[i] == SPLP_BASIC)
            i++;
        if (basis[j] == SPLP_AT_UPPER) {
            fprintf(file, " UL %-8s  _dummy_\n", column);
        } else if (basis[j] == SPLP_BASIC && i < a->rows) {
            fprintf(file, " %s %-8s  %s\n", row_basis[i] == SPLP_AT_UPPER ? "XU" : "XL", column,
                    spell(&model->rows, &spelling->rows, i));
            i++;
        }
    }
    fputs("ENDATA\n", file);
}

bool basis_file_write(const char *path, const Model *model, const BasisStatus *basis, Log *log,
                      Watch *watch) {
    Spelling spelling;
    AtomicFile file;
    bool done = spelling_start(&spelling, model) && atomic_file_open(&file, path, watch);
    if (done) {
        write_records(file.file, &spelling, basis);
        done = atomic_file_commit(&file);
    }
    if (!done)
        log_system_error(log, path, "cannot write the basis");
    spelling_free(&spelling);
    return done;
}
