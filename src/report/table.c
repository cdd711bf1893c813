#include "report/table.h"

#include "base/decimal.h"
#include "report/escape.h"

/* A blank, a sign, a point and an exponent. */
enum { NUMBER_EXTRAS = 7 };

static void pad(FILE *out, int count) {
    for (; count > 0; count--)
        putc_unlocked(' ', out);
}

void put_cell(FILE *out, const char *text, int width) {
    put_visible(out, text);
    pad(out, width - visible_width(text));
}

void put_heading_cell(FILE *out, const char *heading, int digits) {
    pad(out, index_max(index_max(digits, 3) + NUMBER_EXTRAS - (int)strlen(heading), 1));
    fputs(heading, out);
}

void put_number_cell(FILE *out, double x, int digits) {
    char text[DECIMAL_SIZE];
    decimal_format(x, digits, text);
    put_heading_cell(out, text, digits);
}

void put_rounded(FILE *out, double x, int digits) {
    char text[DECIMAL_SIZE];
    decimal_format(x, digits, text);
    fputs(text, out);
}
