/* The objective of LP format, or its several objectives in the form of CPLEX and Gurobi:
 *
 *     Minimize multi-objectives
 *      cost: Priority=2 Weight=1 AbsTol=0 RelTol=0
 *       3 x + y                                          */
#include "format/lp/parser.h"

static bool read_terms(LpReader *r, Number *constant) {
    RelationSide side = {0};
    const bool is_empty = lp_opens_section(r, AT_OBJECTIVE) ||
                          (r->model->objectives.count > 0 && token_of(r)->kind == TOKEN_LABEL);
    if (!is_empty && !lp_read_side(r, 1, SIDE_OPEN, &side))
        return false;
    *constant = side.constant;
    return isfinite(constant->value) ||
           INPUT_ERROR(r->lexer.input, "the objective's constant is infinite");
}

static bool read_label(LpReader *r) {
    if (token_of(r)->kind != TOKEN_LABEL || lp_opens_section(r, AT_OBJECTIVE))
        return true;
    const Text label = token_of(r)->text;
    r->model->objective_name = pool_text(&r->model->lp.pool, label.bytes, (size_t)label.length);
    return r->model->objective_name && advance(r);
}

static bool read_costs(LpReader *r) {
    Number constant;
    if (!read_label(r) || !read_terms(r, &constant))
        return false;
    for (Index k = 0; k < r->term_count; k++)
        if (!builder_set(&r->builder, (Datum){DATUM_COST, NONE, r->term[k].column},
                         r->term[k].coefficient))
            return false;
    return builder_set(&r->builder, CONSTANT_DATUM, constant);
}

/* No term has an equals sign after it. */
static bool starts_attribute(const LpReader *r) {
    const Token next = lexer_peek(&r->lexer, token_of(r));
    return token_of(r)->kind == TOKEN_NAME && next.kind == TOKEN_RELATION && next.value == 0;
}

/* The message is for the attribute's line, which its last token may be the last of. */
static bool read_attribute(LpReader *r, double attribute[ATTRIBUTES]) {
    static const char *const NAMES[ATTRIBUTES] = {"PRIORITY", "WEIGHT", "ABSTOL", "RELTOL"};
    const Place place = r->lexer.input->file.place;
    int which = 0;
    while (which < ATTRIBUTES && !is_name(token_of(r), NAMES[which]))
        which++;
    if (which == ATTRIBUTES)
        return lp_expected(r, "Priority, Weight, AbsTol or RelTol");
    Number value;
    for (int passed = 0; passed < 2; passed++)
        if (!advance(r))
            return false;
    if (!lp_read_value(r, &value))
        return false;
    attribute[which] = value.value;
    const char *fault = attribute_fault(which, value.value);
    return !fault ||
           log_error(r->lexer.input->file.log, place, "%s, not %.10g", fault, value.value);
}

static bool read_one_of_several(LpReader *r) {
    const Index row = r->model->lp.a.rows;
    double attribute[ATTRIBUTES] = {[WEIGHT] = 1};
    if (!lp_start_row(r))
        return false;
    while (starts_attribute(r))
        if (!read_attribute(r, attribute))
            return false;
    Number constant;
    if (!objectives_append(&r->model->objectives, objective_of_row(row, attribute)) ||
        !read_terms(r, &constant))
        return false;
    objective_in_row(&r->model->objectives, row)->constant = constant.value;
    return lp_store_terms(r, row);
}

/* The words stand on the keyword's line, as a name, a minus and a name. */
static bool announces_several(const LpReader *r) {
    Text word;
    return !token_of(r)->starts_line && text_split(lexer_rest_of_line(&r->lexer), &word, 1) == 1 &&
           (text_is(word, "MULTI-OBJECTIVES") || text_is(word, "MULTI-OBJECTIVE"));
}

static bool read_several(LpReader *r) {
    for (int passed = 0; passed < 3; passed++)
        if (!advance(r))
            return false;
    for (bool is_first = true;
         !lp_opens_section(r, AT_OBJECTIVE) && (is_first || token_of(r)->kind == TOKEN_LABEL);
         is_first = false)
        if (!read_one_of_several(r))
            return false;
    return true;
}

bool lp_read_objectives(LpReader *r) {
    if (token_of(r)->word != WORD_MINIMISE && token_of(r)->word != WORD_MAXIMISE)
        return lp_expected(r, "Minimize or Maximize");
    r->model->lp.maximise = token_of(r)->word == WORD_MAXIMISE;
    return lexer_pass_keyword(&r->lexer) &&
           (announces_several(r) ? read_several(r) : read_costs(r)) &&
           (lp_opens_section(r, AT_STATEMENT) || lp_expected(r, "+, - or Subject To"));
}
