#include "report/table.h"

#include "base/decimal.h"
#include "report/escape.h"

/* A blank, a sign, a point and an exponent. */
enum { NUMBER_EXTRAS = 7 };

/* After a longer word, lines are no longer broken. */
enum { LONGEST_WORD = 255 };

static void pad(FILE *out, int count) {
    for (; count > 0; count--)
        putc_unlocked(' ', out);
}

void put_cell(FILE *out, const char *text, int width) {
    put_visible(out, text);
    pad(out, width - visible_width(text));
}

int number_width(int digits) {
    return index_max(digits, 3) + NUMBER_EXTRAS;
}

void put_right(FILE *out, const char *text, int width) {
    pad(out, index_max(width - (int)strlen(text), 1));
    fputs(text, out);
}

void put_labelled(FILE *out, int screen_width, const char *label, int label_width,
                  const char *text) {
    put_cell(out, label, label_width);
    int column = label_width;
    for (bool is_first = true; screen_width > 0 && *text != '\0'; is_first = false) {
        char word[LONGEST_WORD + 1];
        const size_t blanks = strspn(text, " "), length = blanks + strcspn(text + blanks, " ");
        if (length > LONGEST_WORD)
            break;
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        const bool breaks = !is_first && column + visible_width(word) > screen_width;
        if (breaks)
            column = fprintf(out, "\n%*s", label_width, "") - 1;
        put_visible(out, word + (breaks ? blanks : 0));
        column += visible_width(word + (breaks ? blanks : 0));
        text += length;
    }
    put_visible(out, text);
    fputc('\n', out);
}

void put_rounded(FILE *out, double x, int digits) {
    char text[DECIMAL_SIZE];
    decimal_format(x, digits, text);
    fputs(text, out);
}
