/* What a file in LP format probably meant: warnings where the grammar reads it otherwise, and the
 * causes of refusals. */
#include "base/decimal.h"
#include "format/lp/parser.h"

#include <stdio.h>

#define LP_SOLVE_ADVICE                                                                            \
    "this looks like lp_solve's format, not CPLEX's; convert it with lp_solve -wfmps"

bool lp_raise_doubt(LpReader *r, Doubt doubt) {
    const bool is_first = !r->doubts.is_raised[doubt];
    r->doubts.is_raised[doubt] = true;
    return is_first;
}

static const char *last_name(const LpReader *r) {
    return r->column == NONE ? "" : names_get(&r->model->columns, r->column);
}

/* 3x is a term, but 2030_wind is hardly one, and neither is 2040wind after 2030wind. */
void lp_doubt_glued_name(LpReader *r) {
    const Text name = token_of(r)->text;
    const Index j = names_find(&r->model->columns, name);
    const bool repeats = j != NONE && name.length > 2 && r->place[j] < r->term_count &&
                         r->term[r->place[j]].column == j;
    if ((name.bytes[0] == '_' || repeats) && lp_raise_doubt(r, DOUBT_DIGIT))
        INPUT_WARNING(r->lexer.input,
                      "a name cannot start with a digit, so the number before '%.*s' is read as "
                      "its coefficient",
                      QUOTED(name));
}

static bool is_hyphen(const LpReader *r) {
    const Token *token = token_of(r);
    if (r->lexer.previous_kind != TOKEN_NAME || !is_glued(token) || !text_is(token->text, "-"))
        return false;
    const Token next = lexer_peek(&r->lexer, token);
    return is_glued(&next) && (next.kind == TOKEN_NAME || next.kind == TOKEN_NUMBER);
}

static void warn_of_hyphen(LpReader *r) {
    const ByteReader *file = &r->lexer.input->file;
    if (lp_raise_doubt(r, DOUBT_HYPHEN))
        log_warning(file->log, (Place){file->place.file, r->doubts.hyphen_line},
                    "a name cannot hold a hyphen, so '%s' is read as a difference",
                    r->doubts.hyphen);
}

/* x-y is a difference, unless the file sets its other signs off. arc-1 is hardly one. */
void lp_doubt_sign(LpReader *r) {
    Doubts *const doubts = &r->doubts;
    doubts->has_spaced_signs |= token_of(r)->follows_blank;
    if (!is_glued(token_of(r)) || doubts->is_raised[DOUBT_HYPHEN] || !is_hyphen(r))
        return;
    const Token next = lexer_peek(&r->lexer, token_of(r)), after = lexer_peek(&r->lexer, &next);
    const bool is_constant = next.kind == TOKEN_NUMBER && after.kind != TOKEN_TIMES &&
                             (after.kind != TOKEN_NAME || after.starts_line);
    if (doubts->hyphen[0] != '\0' && !is_constant)
        return;
    snprintf(doubts->hyphen, sizeof doubts->hyphen, "%.60s-%.*s", last_name(r),
             index_min(next.text.length, 60), next.text.bytes);
    doubts->hyphen_line = r->lexer.input->file.place.line;
    if (is_constant)
        warn_of_hyphen(r);
}

/* Names such as p/2, (x and x! are legal, but look like arithmetic. */
static bool holds_operator(const LpReader *r, Index j) {
    const char *name = names_get(&r->model->columns, j);
    const char *slash = strchr(name, '/');
    double divisor = 0;
    if (slash && (is_column(r, (Text){name, (Index)(slash - name)}) ||
                  decimal_parse(text_of(slash + 1), &divisor)))
        return true;
    return (name[0] == '(' && !strchr(name, ')')) || text_ends_with(text_of(name), "!");
}

static bool holds_control_character(const LpReader *r, Index j) {
    const char *c = names_get(&r->model->columns, j);
    while ((unsigned char)*c >= ' ' || *c == '\t')
        c++;
    return *c != '\0';
}

static bool is_in_no_term(const LpReader *r, Index j) {
    return !(r->builder.flags[j] & HAS_TERM);
}

static bool may_be_unit(const LpReader *r, Index j) {
    return r->builder.flags[j] & MAY_BE_UNIT;
}

static bool has_only_negative_bound(const LpReader *r, Index j) {
    return r->model->lp.upper[j] < 0 && !(r->builder.flags[j] & HAS_LOWER);
}

static const struct {
    bool (*applies)(const LpReader *, Index);
    const char *text;
} COLUMN_DOUBTS[] = {
    {is_in_no_term, "is in neither the objective nor a row; is its name misspelt?"},
    {may_be_unit, "occurs only once, after the number of a right-hand side; is it a unit?"},
    {holds_operator, "is one name: LP format has no division, no parentheses and no !="},
    {holds_control_character, "has a control character in its name"},
    {has_only_negative_bound, "has a negative upper bound and keeps its lower bound of 0; write "
                              "-inf <= before it to lift that"}};

void lp_doubt_columns(LpReader *r) {
    const ByteReader *file = &r->lexer.input->file;
    const Names *columns = &r->model->columns;
    if (r->doubts.hyphen[0] != '\0' && r->doubts.has_spaced_signs)
        warn_of_hyphen(r);
    for (Index k = 0; k < LENGTH(COLUMN_DOUBTS); k++) {
        Index j = 0;
        while (j < columns->count && !COLUMN_DOUBTS[k].applies(r, j))
            j++;
        if (j < columns->count)
            log_warning(file->log, (Place){file->place.file, 0}, "column '%.300s' %s",
                        names_get(columns, j), COLUMN_DOUBTS[k].text);
    }
}

/* Whether brackets hold a product or a power, as far as can be seen. */
static bool is_quadratic(const LpReader *r) {
    Token token = *token_of(r);
    while (token.kind != TOKEN_END_OF_FILE && token.kind != TOKEN_TIMES &&
           !text_is(token.text, "^") && !text_is(token.text, "]"))
        token = lexer_peek(&r->lexer, &token);
    return !text_is(token.text, "]");
}

static bool refuse_stray(LpReader *r) {
    LineReader *const input = r->lexer.input;
    const Text rest = lexer_rest_of_line(&r->lexer);
    const char first = rest.bytes[0];
    if (first == '^' || (first == '[' && is_quadratic(r)))
        return INPUT_ERROR(input, "an LP cannot express a quadratic term: '%.*s'", QUOTED(rest));
    if (first == '[')
        return INPUT_ERROR(input, "%s takes no brackets: '%.*s'",
                           r->lexer.previous_kind == TOKEN_RELATION ? "a right-hand side or a bound"
                                                                    : "a linear term",
                           QUOTED(rest));
    if (first == '-')
        return INPUT_ERROR(input, "an LP cannot express an indicator constraint: '%.*s'",
                           QUOTED(rest));
    if (first == ';' || (first == '/' && rest.length > 1 && strchr("*/", rest.bytes[1])))
        return INPUT_ERROR(input, LP_SOLVE_ADVICE);
    if (first == '/')
        return INPUT_ERROR(input, "LP format has no division; write a decimal in place of '%.*s'",
                           QUOTED(rest));
    if (first == ',')
        return INPUT_ERROR(input,
                           "a comma before '%.*s': a number needs a decimal point, and each "
                           "variable its own bound",
                           QUOTED(text_after(rest, 1)));
    if (first == '.' || is_digit(first))
        return INPUT_ERROR(input, "not a number: '%.*s'", QUOTED(token_of(r)->text));
    return INPUT_ERROR(input, "unexpected '%.*s'", QUOTED(rest));
}

static bool is_in_name_after_digits(const LpReader *r) {
    const Token *token = token_of(r), next = lexer_peek(&r->lexer, token);
    if (token->kind == TOKEN_NAME)
        return r->lexer.previous_kind == TOKEN_NUMBER && is_glued(token) && token->text.length > 1;
    return token->kind == TOKEN_NUMBER && next.kind == TOKEN_NAME && is_glued(&next) &&
           (r->lexer.previous_kind == TOKEN_NUMBER || r->section >= WORD_BOUNDS);
}

/* The name before the current token was new, and stood at the start of its line. */
static bool follows_new_word(const LpReader *r) {
    return r->lexer.previous_kind == TOKEN_NAME && r->lexer.previous_starts_line &&
           r->column != NONE && r->column == r->model->columns.count - 1 &&
           (r->section == WORD_BOUNDS ? !(r->builder.flags[r->column] & HAS_TERM)
                                      : r->section != WORD_PLAIN && r->term_count == 1);
}

bool lp_expected(LpReader *r, const char *what) {
    LineReader *const input = r->lexer.input;
    const Token *token = token_of(r);
    if (token->kind == TOKEN_END_OF_FILE)
        return INPUT_ERROR(input, "the file ends without End, so it may be truncated");
    if (token->kind == TOKEN_STRAY)
        return refuse_stray(r);
    if (r->lexer.previous_kind == TOKEN_NAME && text_ends_with(text_of(last_name(r)), ";"))
        return INPUT_ERROR(input, LP_SOLVE_ADVICE);
    const char *hint = "";
    if (is_hyphen(r))
        hint = "; a name cannot hold a hyphen";
    else if (is_in_name_after_digits(r))
        hint = "; a name cannot start with a digit, and a bound takes no coefficient";
    else if (token->text.bytes[0] == '(' || token->text.bytes[0] == ')')
        hint = "; LP format has no parentheses";
    else if (token->kind == TOKEN_LABEL && !token->starts_line && r->lexer.previous_starts_line)
        hint = "; a label cannot hold a blank";
    else if (token->kind == TOKEN_NAME && token->follows_blank && !token->starts_line &&
             token->word == WORD_PLAIN && r->lexer.previous_kind == TOKEN_NAME)
        hint = "; a name cannot hold a blank";
    else if (token->starts_line && follows_new_word(r))
        return INPUT_ERROR(input, "'%.300s' is no keyword, and as a variable it lacks %s",
                           last_name(r), what);
    return INPUT_ERROR(input, "expected %s before '%.*s'%s", what, QUOTED(token->text), hint);
}
