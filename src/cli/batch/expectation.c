#include "cli/batch/expectation.h"

#include "base/decimal.h"
#include "cli/console.h"
#include "cli/paths.h"
#include "cli/signals.h"
#include "io/line_reader.h"

/* Relative to the objective, or absolute below 1. */
#define OBJECTIVE_TOLERANCE 1e-6

enum { COLUMN_FILE, COLUMN_STATUS, COLUMN_OBJECTIVE, COLUMNS };

static const char *const HEADINGS[COLUMNS] = {"FILE", "STATUS", "OBJECTIVE"};

/* Empty past the end of the line. Spreadsheets may put a cell in quotes. */
static Text cell_at(Text line, Index column) {
    for (Index k = 0; column != NONE; k++) {
        const char *tab = memchr(line.bytes, '\t', (size_t)line.length);
        const Index length = tab ? (Index)(tab - line.bytes) : line.length;
        const Text cell = text_trim((Text){line.bytes, length});
        if (k == column && cell.length >= 2 && cell.bytes[0] == '"' &&
            cell.bytes[cell.length - 1] == '"')
            return (Text){cell.bytes + 1, cell.length - 2};
        if (k == column)
            return cell;
        if (!tab)
            break;
        line = text_after(line, length + 1);
    }
    return text_of("");
}

static bool read_headings(LineReader *input, Text line, Index column[COLUMNS]) {
    enum { MOST_COLUMNS = 100 };
    for (Index at = 0; at < MOST_COLUMNS; at++)
        for (Index k = 0; k < COLUMNS; k++)
            column[k] = text_is(cell_at(line, at), HEADINGS[k]) ? at : column[k];
    return (column[COLUMN_FILE] != NONE && column[COLUMN_STATUS] != NONE) ||
           INPUT_ERROR(input, "the first line must name the columns file, status and objective, "
                              "with tabs between");
}

static splp_status parse_status(Text word) {
    for (splp_status status = SPLP_OPTIMAL; status <= SPLP_ERROR; status++) {
        const char *name = splp_status_name(status);
        Index k = 0;
        while (k < word.length && upper_case(word.bytes[k]) == upper_case(name[k]))
            k++;
        if (k == word.length && name[k] == '\0')
            return status;
    }
    return SPLP_UNSOLVED;
}

static bool read_row(ExpectationTable *table, LineReader *input, Text line, const Index *column) {
    const Text name = model_key(cell_at(line, column[COLUMN_FILE]));
    const Text status = cell_at(line, column[COLUMN_STATUS]),
               objective = cell_at(line, column[COLUMN_OBJECTIVE]);
    Expectation expected = {parse_status(status), NAN};
    if (expected.status == SPLP_UNSOLVED)
        return INPUT_ERROR(input, "unknown status '%.*s'", QUOTED(status));
    if (expected.status == SPLP_OPTIMAL && objective.length > 0 && !text_is(objective, "-") &&
        !decimal_parse(objective, &expected.objective))
        return INPUT_ERROR(input, "not a number: '%.*s'", QUOTED(objective));
    if (names_find(&table->models, name) != NONE)
        return INPUT_ERROR(input, "'%.*s' stands in the table twice", QUOTED(name));
    if (!RESERVE(&table->pool, table->expected, table->capacity, table->models.count + 1))
        return false;
    table->expected[table->models.count] = expected;
    line_reader_note_content(input);
    return names_add(&table->models, name);
}

bool expectations_read(ExpectationTable *table, const char *path) {
    Console console = {0};
    Log log = {.callback = console_log, .context = &console};
    Watch watch = signals_watch();
    LineReader input;
    Index column[COLUMNS] = {NONE, NONE, NONE};
    bool done = line_reader_open(&input, path, &log, &watch) && names_index(&table->models);
    for (Text line; done && line_reader_next_line(&input, &line);)
        if (text_trim(line).length > 0 && line.bytes[0] != '#')
            done = column[COLUMN_FILE] == NONE ? read_headings(&input, line, column)
                                               : read_row(table, &input, line, column);
    line_reader_close(&input);
    if (done && !input.failed)
        return table->models.count > 0 || console_error(path, "the table has no results");
    const splp_result cause = cause_of_failure(&log, &watch);
    return cause != SPLP_FAILED &&
           console_error(path, cause == SPLP_STOPPED ? "interrupted" : "out of memory");
}

void expectations_free(ExpectationTable *table) {
    names_free(&table->models);
    pool_free(&table->pool);
}

const Expectation *expectation_for(const ExpectationTable *table, const char *path) {
    const Index k =
        table->models.count > 0 ? names_find(&table->models, model_key(text_of(path))) : NONE;
    return k == NONE ? NULL : &table->expected[k];
}

bool expectation_is_met(const Expectation *expected, splp_status status, double objective) {
    return status == expected->status &&
           (isnan(expected->objective) ||
            fabs(objective - expected->objective) <=
                OBJECTIVE_TOLERANCE * larger(1, fabs(expected->objective)));
}
