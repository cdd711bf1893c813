#include "base/decimal.h"

#include <float.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MANTISSA_DIGITS = 19,  /* so many always fit in 64 bits */
    DOUBLE_POWERS = 22,    /* 10^22 is the last power of ten that is a double */
    EXTENDED_POWERS = 27,  /* and 10^27 the last with a 64-bit significand */
    DECIDING_DIGITS = 800, /* a tie between two doubles has fewer significant digits */
    EXPONENT_CAP = 1 << 24 /* beyond the range of doubles, whatever digits fit on a line */
};

static const double POWER[DOUBLE_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* mantissa * 10^exponent */
typedef struct {
    uint64_t mantissa;
    int exponent;
} Decimal;

static bool extended_covers(int exponent) {
    return LDBL_MANT_DIG >= 64 && abs(exponent) <= EXTENDED_POWERS;
}

/* x * 10^exponent with a single rounding, where extended_covers(exponent). */
static long double extended_scale(long double x, int exponent) {
    const int size = abs(exponent);
    const long double power = (long double)POWER[size / 2] * POWER[size - size / 2];
    return exponent < 0 ? x / power : x * power;
}

/* One operation on exact operands is correctly rounded (Clinger 1990). In extended precision the
 * second rounding is right too, unless the result lies next to a tie. */
static bool convert_quickly(Decimal d, double *value) {
    if (d.mantissa <= (uint64_t)1 << DBL_MANT_DIG && abs(d.exponent) <= DOUBLE_POWERS) {
        const double mantissa = (double)d.mantissa;
        *value = d.exponent < 0 ? mantissa / POWER[-d.exponent] : mantissa * POWER[d.exponent];
        return true;
    }
    if (!extended_covers(d.exponent))
        return false;
    const long double x = extended_scale((long double)d.mantissa, d.exponent);
    *value = (double)(x * (1 + 0x1p-62L));
    return *value == (double)(x * (1 - 0x1p-62L));
}

/* Hands the digits to strtod as an integer, which every locale reads alike. */
static double convert_slowly(Text digits, int exponent) {
    char text[DECIDING_DIGITS + DECIMAL_SIZE] = "0";
    int length = 1;
    bool inexact = false;
    for (Index k = 0; k < digits.length; k++) {
        const char c = digits.bytes[k];
        if (c == '.' || (c == '0' && length == 1))
            continue;
        if (length < DECIDING_DIGITS) {
            text[length++] = c;
        } else {
            inexact = inexact || c != '0';
            exponent++;
        }
    }
    snprintf(text + length, DECIMAL_SIZE, "%de%d", inexact, exponent - 1);
    return strtod(text, NULL);
}

static const char *read_digits(const char *at, const char *end, uint64_t *number) {
    uint64_t sum = *number;
    for (; at < end && is_digit(*at); at++)
        sum = 10 * sum + (uint64_t)(*at - '0');
    *number = sum;
    return at;
}

static bool add_exponent(const char *at, const char *end, int *exponent) {
    const int letter = upper_case(*at++);
    const bool negative = at < end && *at == '-';
    at += at < end && (*at == '-' || *at == '+');
    if ((letter != 'E' && letter != 'D') || at == end)
        return false;
    int size = 0;
    for (; at < end && is_digit(*at); at++)
        size = index_min(10 * size + (*at - '0'), EXPONENT_CAP);
    *exponent += negative ? -size : size;
    return at == end;
}

static bool parse_magnitude(Text text, double *value) {
    const char *const end = text.bytes + text.length;
    Decimal d = {0, 0};
    const char *at = read_digits(text.bytes, end, &d.mantissa);
    Index digits = (Index)(at - text.bytes);
    if (at < end && *at == '.') {
        const char *const fraction = at + 1;
        at = read_digits(fraction, end, &d.mantissa);
        d.exponent = (int)(fraction - at);
        digits -= d.exponent;
    }
    if (digits == 0) {
        *value = INFINITY;
        return text_is(text, "INF") || text_is(text, "INFINITY");
    }
    if (at < end && !add_exponent(at, end, &d.exponent))
        return false;
    if (digits > MANTISSA_DIGITS || !convert_quickly(d, value))
        *value = convert_slowly((Text){text.bytes, (Index)(at - text.bytes)}, d.exponent);
    return true;
}

bool decimal_parse(Text text, double *value) {
    if (text.length == 0)
        return false;
    const bool negative = text.bytes[0] == '-';
    if (!parse_magnitude(text_after(text, negative || text.bytes[0] == '+'), value))
        return false;
    *value = negative ? -*value : *value;
    return true;
}

static Decimal round_slowly(double x, int digits) {
    char text[2 * DECIMAL_SIZE];
    snprintf(text, sizeof text, "%.*e", digits - 1, x);
    Decimal d = {0, 0};
    const char *at = text;
    for (; *at != 'e'; at++)
        if (is_digit(*at))
            d.mantissa = 10 * d.mantissa + (uint64_t)(*at - '0');
    d.exponent = (int)strtol(at + 1, NULL, 10) - (digits - 1);
    return d;
}

/* Rounds a positive x to so many significant digits. */
static Decimal round_to(double x, int digits) {
    const double log10_of_2 = 0.30102999566398120;
    int exponent = (int)floor(ilogb(x) * log10_of_2) - (digits - 1); /* right, or one too low */
    if (!extended_covers(abs(exponent) + 1))
        return round_slowly(x, digits);
    long double scaled = extended_scale(x, -exponent);
    if (scaled >= POWER[digits])
        scaled = extended_scale(x, -++exponent);
    const long long nearest = llrintl(scaled);
    if (0.5L - fabsl(scaled - (long double)nearest) <= scaled * 0x1p-63L)
        return round_slowly(x, digits);
    return (Decimal){(uint64_t)nearest, exponent};
}

static Decimal round_to_read_back(double x) {
    for (int digits = DBL_DIG; digits < DECIMAL_ROUND_TRIP; digits++) {
        const Decimal d = round_to(x, digits);
        double back = 0;
        if (!convert_quickly(d, &back)) {
            char text[DECIMAL_SIZE];
            snprintf(text, sizeof text, "%" PRIu64 "e%d", d.mantissa, d.exponent);
            back = strtod(text, NULL);
        }
        if (back == x)
            return d;
    }
    return round_to(x, DECIMAL_ROUND_TRIP);
}

/* Writes a nonzero number without trailing zeros, and returns the end of the text. */
static char *lay_out(Decimal d, int digits, char *out) {
    for (; d.mantissa % 10 == 0; d.mantissa /= 10)
        d.exponent++;
    char reversed[DECIMAL_SIZE];
    int count = 0;
    for (; d.mantissa > 0; d.mantissa /= 10)
        reversed[count++] = (char)('0' + d.mantissa % 10);
    const int leading = d.exponent + count - 1;
    const bool scientific = leading < -4 || leading >= digits;
    const int last = scientific ? 1 - count : d.exponent; /* the power of the last digit */
    for (int power = index_max(last + count - 1, 0); power >= index_min(last, 0); power--) {
        if (power == -1)
            *out++ = '.';
        *out++ = (char)(power >= last && power < last + count ? reversed[power - last] : '0');
    }
    return scientific ? out + snprintf(out, sizeof "e-324", "e%+03d", leading % 1000) : out;
}

Index decimal_format(double x, int digits, char text[DECIMAL_SIZE]) {
    char *out = text;
    if (x < 0)
        *out++ = '-';
    const double size = fabs(x);
    if (!isfinite(x))
        out = stpcpy(out, isnan(x) ? "nan" : "inf");
    else if (x == 0)
        *out++ = '0';
    else if (size < POWER[index_min(digits, DBL_DIG)] && size == floor(size))
        out = lay_out((Decimal){(uint64_t)size, 0}, digits, out);
    else if (digits < DECIMAL_ROUND_TRIP)
        out = lay_out(round_to(size, digits), digits, out);
    else
        out = lay_out(round_to_read_back(size), digits, out);
    *out = '\0';
    return (Index)(out - text);
}
