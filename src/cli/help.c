#include "cli/help.h"

#include "cli/options.h"

enum { HELP_COLUMN = 29 };

static const struct {
    const char *name, *heading;
} TOPICS[] = {{"model", "The model"},    {"method", "The method"}, {"limits", "Limits"},
              {"report", "The report"},  {"restart", "Restarts"},  {"batch", "Batches"},
              {"program", "The program"}};

static void print_option(FILE *out, Option option) {
    int width = option.letter ? fprintf(out, "  -%c, ", option.letter) : fprintf(out, "  ");
    width += fprintf(out, "--%s", option.about.name);
    if (option.about.argument)
        width += fprintf(out, " %s", option.about.argument);
    if (width >= HELP_COLUMN - 1)
        width = fprintf(out, "\n") - 1;
    fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", option.about.help);
}

void print_help(FILE *out) {
    fputs("Usage: splp [OPTION]... MODEL...\n"
          "Solve linear programmes, and check each answer on the original model.\n"
          "A MODEL is an MPS, LP or .nl file, plain or compressed, or a folder of them;\n"
          "- is standard input. For Pyomo, JuMP, AMPL, PuLP and linopy see splp-clients(7).\n",
          out);
    for (Index t = 0; t < LENGTH(TOPICS); t++) {
        fprintf(out, "\n%s:\n", TOPICS[t].heading);
        for (int k = 0; option_at(k).about.name; k++)
            if (strcmp(option_at(k).about.topic, TOPICS[t].name) == 0)
                print_option(out, option_at(k));
    }
    fputs("\nExit status: 0 optimal, 1 error, 2 wrong usage, 3 infeasible, 4 unbounded,\n"
          "5 stopped by a limit or a signal, 6 imprecise. See splp(1) for more.\n",
          out);
}
