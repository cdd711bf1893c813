#include "base/digits.h"

#include "base/decimal.h"

#include <stdio.h>

static int digit_at(const Digits *x, Index k) {
    return k >= x->low && k < x->high ? x->digit[k] : 0;
}

/* Reads what follows the exponent's letter. A huge exponent stays huge, and does not overflow. */
static int64_t exponent_of(Text text) {
    int64_t size = 0;
    for (Index k = 0; k < text.length && size < INDEX_MAX; k++)
        size = is_digit(text.bytes[k]) ? 10 * size + (text.bytes[k] - '0') : size;
    return text.bytes[0] == '-' ? -size : size;
}

static void trim_zeros(Digits *x) {
    while (x->low < x->high && x->digit[x->high - 1] == 0)
        x->high--;
    while (x->low < x->high && x->digit[x->low] == 0)
        x->low++;
    if (x->low == x->high) {
        x->low = x->high = MOST_DECIMAL_PLACES;
        x->negative = false;
    }
}

bool digits_parse(Text text, Digits *x) {
    x->negative = text.bytes[0] == '-';
    x->low = x->high = 0;
    text = text_after(text, x->negative || text.bytes[0] == '+');
    Index end = 0, point = NONE;
    for (; end < text.length && (is_digit(text.bytes[end]) || text.bytes[end] == '.'); end++)
        point = text.bytes[end] == '.' ? end : point;
    int64_t place = MOST_DECIMAL_PLACES + (point == NONE ? end : point) +
                    (end < text.length ? exponent_of(text_after(text, end + 1)) : 0);
    for (Index k = 0; k < end; k++) {
        if (k == point)
            continue;
        const uint8_t digit = (uint8_t)(text.bytes[k] - '0');
        const bool fits = --place >= 0 && place < DIGITS_ROOM - 1;
        if (!fits && digit != 0)
            return false;
        if (fits) {
            x->digit[x->low = (Index)place] = digit;
            x->high = index_max(x->high, x->low + 1);
        }
    }
    trim_zeros(x);
    return true;
}

void digits_of_double(double value, Digits *x) {
    char text[DECIMAL_SIZE];
    digits_parse((Text){text, decimal_format(value, DECIMAL_ROUND_TRIP, text)}, x);
}

static int compare_magnitudes(const Digits *x, const Digits *y) {
    for (Index k = index_max(x->high, y->high) - 1; k >= index_min(x->low, y->low); k--)
        if (digit_at(x, k) != digit_at(y, k))
            return digit_at(x, k) - digit_at(y, k);
    return 0;
}

bool digits_are_equal(const Digits *x, const Digits *y) {
    return x->negative == y->negative && compare_magnitudes(x, y) == 0;
}

/* The smaller magnitude is added to the larger or taken from it, so no borrow is left over. */
void digits_add(Digits *sum, const Digits *term) {
    const Digits *const big = compare_magnitudes(sum, term) >= 0 ? sum : term;
    const Digits *const small = big == sum ? term : sum;
    const int sign = sum->negative == term->negative ? 1 : -1;
    const Index low = index_min(sum->low, term->low), high = index_max(sum->high, term->high) + 1;
    int carry = 0;
    for (Index k = low; k < high; k++) {
        const int total = digit_at(big, k) + sign * digit_at(small, k) + carry;
        carry = (total > 9) - (total < 0);
        sum->digit[k] = (uint8_t)(total - 10 * carry);
    }
    sum->negative = big->negative;
    sum->low = low;
    sum->high = high;
    trim_zeros(sum);
}

Text digits_format(const Digits *x, char text[DIGITS_TEXT_SIZE]) {
    char *out = text;
    if (x->negative)
        *out++ = '-';
    for (Index k = index_max(x->high - 1, x->low); k >= x->low; k--)
        *out++ = (char)('0' + digit_at(x, k));
    *out = '\0';
    if (x->low != MOST_DECIMAL_PLACES)
        out += snprintf(out, sizeof "e-2147483648", "e%d", x->low - MOST_DECIMAL_PLACES);
    return (Text){text, (Index)(out - text)};
}

double digits_value(const Digits *x) {
    char text[DIGITS_TEXT_SIZE];
    double value = 0;
    decimal_parse(digits_format(x, text), &value);
    return value;
}
