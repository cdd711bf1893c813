#include "cli/resumption.h"

#include "cli/console.h"
#include "report/escape.h"

/* More come from a pattern, which the user can repeat better than a list could. */
enum { MOST_MODELS_QUOTED = 8 };

static void put_word(FILE *out, const char *word) {
    fputc(' ', out);
    put_shell_word(out, word);
}

/* A limit would stop the run again. The others are about a model file, or where to start. */
static bool is_repeated(const char *name, bool from_checkpoint) {
    static const char *const OF_THE_START[] = {"restart", "read-basis", "start-values",
                                               "format",  "expect",     "inherit"};
    for (Index k = 0; from_checkpoint && k < LENGTH(OF_THE_START); k++)
        if (strcmp(name, OF_THE_START[k]) == 0)
            return false;
    return strcmp(name, "time-limit") != 0 && strcmp(name, "max-iterations") != 0;
}

static void put_models(FILE *out, const Arguments *a) {
    bool options_ended = false;
    for (Index k = 0; k < a->model_count; k++) {
        if (!options_ended && a->models[k][0] == '-' && a->models[k][1] != '\0') {
            fputs(" --", out);
            options_ended = true;
        }
        put_word(out, a->models[k]);
    }
}

/* The command has a line of its own, so that it can be copied. */
static void print_command(const Arguments *a) {
    const char *checkpoint = arguments_setting(a, "checkpoint");
    FILE *const out = console_take();
    fputs("   ", out);
    put_word(out, a->program);
    if (checkpoint) {
        fputs(" --restart", out);
        put_word(out, checkpoint);
    }
    for (Index k = 0; k < a->given_count; k++) {
        if (!is_repeated(a->given[k].name, checkpoint != NULL))
            continue;
        fprintf(out, " --%s", a->given[k].name);
        if (a->given[k].value)
            put_word(out, a->given[k].value);
    }
    if (!checkpoint)
        put_models(out, a);
    fputc('\n', out);
    console_give_back();
}

static const char *place_of_saves(const Arguments *a) {
    return a->checkpoint_dir ? a->checkpoint_dir : arguments_setting(a, "checkpoint");
}

void tell_how_to_resume(const Arguments *a, bool saved, double iterations) {
    const char *place = place_of_saves(a);
    if (a->quiet)
        return;
    if (!place) {
        console_note(NULL, "nothing was saved; with --checkpoint FILE a stopped run can go on");
    } else if (!saved) {
        console_note(NULL, "this stop was not saved, and %s is as it was", place);
    } else {
        console_note(NULL, "saved iteration %.0f in %s; to go on, run", iterations, place);
        print_command(a);
    }
}

void tell_how_to_resume_batch(const Arguments *a, Index saved, Index models) {
    const char *place = place_of_saves(a);
    const bool is_short = a->model_count <= MOST_MODELS_QUOTED;
    if (a->quiet)
        return;
    if (!place) {
        console_note(NULL,
                     "nothing was saved; with --checkpoint-dir DIR a stopped batch can go on");
        return;
    }
    console_note(NULL, "saved %d of %d models in %s; to go on, run%s", saved, models, place,
                 is_short ? "" : " the same command again");
    if (is_short)
        print_command(a);
}
