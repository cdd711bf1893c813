#include "report/html/page.h"

#include "base/decimal.h"
#include "report/escape.h"

#include <inttypes.h>

enum { LONGEST_NAME = 100 };

void begin_page(FILE *out, const char *title) {
    fputs("<!doctype html>\n<html lang=en>\n<meta charset=utf-8>\n"
          "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; img-src data:; "
          "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
          "<link rel=icon href=\"data:,\">\n<title>",
          out);
    put_name(out, title);
    fprintf(out, " - splp</title>\n<style>%s</style>\n<main>\n<h1>", PAGE_STYLE);
    put_name(out, title);
    fputs("</h1>\n", out);
}

void end_page(FILE *out) {
    fprintf(out, "<footer>Written by splp %s</footer>\n</main>\n<script>%s</script>\n</html>\n",
            splp_version(), PAGE_SCRIPT);
}

void put_name(FILE *out, const char *name) {
    put_html_text(out, name, LONGEST_NAME);
}

void put_figure(FILE *out, double x, int digits) {
    char text[DECIMAL_SIZE] = "";
    if (isfinite(x))
        decimal_format(x, digits, text);
    if (isinf(x))
        fputs(x > 0 ? "&infin;" : "-&infin;", out);
    fputs(text, out);
}

void put_amount(FILE *out, int64_t count, const char *noun) {
    int64_t unit = 1;
    while (count / unit >= 1000)
        unit *= 1000;
    fprintf(out, "%" PRId64, count / unit);
    while ((unit /= 1000) > 0)
        fprintf(out, ",%03d", (int)(count / unit % 1000));
    fprintf(out, " %s%s", noun, count == 1 ? "" : "s");
}

void begin_card(FILE *out, const char *heading, const char *note) {
    fprintf(out, "<figure><h3>%s</h3>\n", heading);
    if (note)
        fprintf(out, "<p class=note>%s</p>\n", note);
}

void end_card(FILE *out) {
    fputs("</figure>\n", out);
}

void put_bar(FILE *out, const char *name, double value, double largest, int digits) {
    fputs("<div class=bar><span>", out);
    put_name(out, name);
    fputs("</span><b>", out);
    put_figure(out, value, digits);
    fprintf(out, "</b><i%s style=\"width:%d%%\"></i></div>\n", value < 0 ? " class=minus" : "",
            (int)clamp(round(100 * fabs(value) / largest), 0, 100));
}

void begin_table(FILE *out, const char *const *headings, bool is_sortable) {
    fprintf(out, "<div class=\"table%s\"><table><thead><tr>", is_sortable ? " sortable" : "");
    for (; *headings; headings++)
        fprintf(out, **headings == '#' ? "<th class=n>%s" : "<th>%s",
                *headings + (**headings == '#'));
    fputs("<tbody>\n", out);
}

void put_name_cell(FILE *out, const char *name) {
    fputs("<td>", out);
    put_name(out, name ? name : "");
}

void put_figure_cell(FILE *out, double x, int digits) {
    fputs("<td class=n>", out);
    put_figure(out, x, digits);
}

void end_table(FILE *out) {
    fputs("</table></div>\n", out);
}
