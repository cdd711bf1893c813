#include "format/numbers.h"

#include "base/digits.h"

void numbers_start(Numbers *n, Model *model, LineReader *input, bool keeps_digits) {
    *n = (Numbers){.input = input, .model = model, .keeps_digits = keeps_digits};
}

void numbers_free(Numbers *n) {
    names_free(&n->texts);
    names_free(&n->keys);
    long_decimals_clear(&n->drafts);
}

bool has_few_digits(Text text) {
    enum { LONGEST_TEXT = 40 };
    Index digits = 0, significant = 0;
    for (Index k = 0; k < text.length && text.bytes[k] <= '9'; k++) {
        digits += is_digit(text.bytes[k]) && (digits > 0 || text.bytes[k] != '0');
        significant = text.bytes[k] > '0' ? digits : significant;
    }
    return significant <= DBL_DIG && text.length <= LONGEST_TEXT;
}

static bool is_within_limits(Numbers *n, Text text) {
    Digits digits;
    return !n->keeps_digits || digits_parse(text, &digits) ||
           INPUT_ERROR(n->input, "an exact number may have %d decimal places, and '%.*s' has more",
                       MOST_DECIMAL_PLACES, QUOTED(text));
}

bool numbers_take(Numbers *n, Text text, double value, Number *x) {
    *x = number_of(value);
    if (is_surely_short(text, value) || isinf(value))
        return true;
    x->text = n->texts.count + 1;
    return is_within_limits(n, text) && names_add(&n->texts, text);
}

void numbers_forget(Numbers *n) {
    if (n->texts.count > 0)
        names_truncate(&n->texts, 0);
}

static Text text_of_number(const Numbers *n, Number x) {
    return text_of(x.text == 0 ? "" : names_get(&n->texts, x.text - 1));
}

/* Beyond the limits, which only `keeps_digits` enforces, the double stands in for the text. */
static void expand(Text text, double value, Digits *digits) {
    if (text.length > 0 && digits_parse(text, digits))
        digits->negative = signbit(value) && digits_count(digits) > 0;
    else
        digits_of_double(value, digits);
}

/* Decimals of up to 15 digits in the normal range all have different doubles. */
static bool survives_rounding(const Digits *digits, double value) {
    return digits_count(digits) == 0 || (digits_count(digits) <= DBL_DIG && fabs(value) >= DBL_MIN);
}

static bool is_zero(Number x) {
    return x.value == 0 && x.text == 0;
}

static bool is_small_integer(Number x) {
    return x.text == 0 && fabs(x.value) < 1e14 && x.value == (double)(int64_t)x.value;
}

static bool add_digits(Numbers *n, Number *sum, Number term) {
    char text[DIGITS_TEXT_SIZE];
    Digits total, digits;
    expand(text_of_number(n, *sum), sum->value, &total);
    expand(text_of_number(n, term), term.value, &digits);
    digits_add(&total, &digits);
    *sum = number_of(digits_value(&total));
    if (isinf(sum->value) || survives_rounding(&total, sum->value))
        return true;
    sum->text = n->texts.count + 1;
    return names_add(&n->texts, digits_format(&total, text));
}

bool numbers_add(Numbers *n, Number *sum, Number term) {
    if (is_zero(*sum) || is_zero(term))
        *sum = is_zero(term) ? *sum : term;
    else if (!isfinite(sum->value) || !isfinite(term.value) ||
             (is_small_integer(*sum) && is_small_integer(term)))
        *sum = number_of(sum->value + term.value);
    else
        return add_digits(n, sum, term);
    return true;
}

static Text key_of(const Datum *datum) {
    return (Text){(const char *)datum, sizeof *datum};
}

static LongDecimal *draft_of(const Numbers *n, Datum datum) {
    const Index k = n->keys.count > 0 ? names_find(&n->keys, key_of(&datum)) : NONE;
    return k == NONE ? NULL : &n->drafts.record[k];
}

/* The text is empty if the double says it all. */
static bool set_draft(Numbers *n, Datum datum, Text text) {
    LongDecimal *const draft = draft_of(n, datum);
    if (!draft)
        return text.length == 0 || (names_index(&n->keys) && names_add(&n->keys, key_of(&datum)) &&
                                    long_decimals_append(&n->drafts, datum, text));
    pool_release(&n->drafts.pool, (void *)draft->text);
    draft->text =
        text.length == 0 ? NULL : pool_text(&n->drafts.pool, text.bytes, (size_t)text.length);
    return !n->drafts.pool.failed;
}

static bool keeps(const Numbers *n, Datum datum) {
    return n->keeps_digits ||
           (n->keeps_bounds && (datum.kind == DATUM_LOWER || datum.kind == DATUM_UPPER));
}

static bool assign_digits(Numbers *n, Datum datum, Text text, double value) {
    char canonical[DIGITS_TEXT_SIZE];
    Digits digits, shortest;
    expand(text, value, &digits);
    if (!n->keeps_digits && !survives_rounding(&digits, value))
        n->model->has_rounded_digits = true;
    if (!keeps(n, datum))
        return true;
    digits_of_double(value, &shortest);
    return set_draft(n, datum,
                     digits_are_equal(&digits, &shortest) ? text_of("")
                                                          : digits_format(&digits, canonical));
}

static bool wants_digits(const Numbers *n, Datum datum) {
    return keeps(n, datum) || !n->model->has_rounded_digits;
}

bool numbers_assign(Numbers *n, Datum datum, Number x) {
    if (x.text != 0 && wants_digits(n, datum))
        return assign_digits(n, datum, text_of_number(n, x), x.value);
    return n->keys.count == 0 || set_draft(n, datum, text_of(""));
}

bool numbers_assign_text(Numbers *n, Datum datum, Text text, double value) {
    if (is_surely_short(text, value) || isinf(value) || !wants_digits(n, datum))
        return numbers_assign(n, datum, number_of(value));
    return is_within_limits(n, text) && assign_digits(n, datum, text, value);
}

const char *numbers_digits(const Numbers *n, Datum datum) {
    const LongDecimal *draft = draft_of(n, datum);
    return draft ? draft->text : NULL;
}

bool numbers_recall(Numbers *n, Datum datum, double value, Number *x) {
    const char *digits = numbers_digits(n, datum);
    *x = number_of(value);
    return !digits || numbers_take(n, text_of(digits), copysign(value, *digits == '-' ? -1 : 1), x);
}

void numbers_move_columns(Numbers *n, const Index *place) {
    for (Index k = 0; k < n->drafts.count; k++) {
        LongDecimal *const draft = &n->drafts.record[k];
        if (draft->datum.column == NONE)
            continue;
        draft->datum.column = place[draft->datum.column];
        draft->text = draft->datum.column == NONE ? NULL : draft->text;
    }
}

void numbers_finish(Numbers *n) {
    if (!n->keeps_digits)
        return;
    LongDecimals *const list = &n->model->long_decimals;
    *list = n->drafts;
    list->count = 0;
    for (Index k = 0; k < n->drafts.count; k++)
        if (list->record[k].text)
            list->record[list->count++] = list->record[k];
    n->drafts = (LongDecimals){0};
    long_decimals_sort(list);
}
