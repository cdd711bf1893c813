#include "format/write.h"

#include "format/lp_lexer.h"

/* The longest names that both Clp and GLPK read. */
enum { LONGEST_LP_NAME = 100, LONGEST_MPS_NAME = 159, SUFFIX_ROOM = 13 };

static bool may_hold(char c, bool is_lp) {
    if (!is_lp)
        return (unsigned char)c > ' ' && c != 0x7F;
    return is_digit(c) || (upper_case(c) >= 'A' && upper_case(c) <= 'Z') ||
           strchr("!\"#$%&(),.;?@_'`{}~", c);
}

static bool may_start(const char *name, bool is_lp) {
    if (name[0] == '\0')
        return false;
    if (!is_lp)
        return !strchr("$*'+-", name[0]) && !text_is(text_of(name), "MARKER");
    return !is_digit(name[0]) && !strchr(".,;~", name[0]) && !is_reserved_in_lp(text_of(name));
}

static bool is_writable(const char *name, bool is_lp) {
    size_t length = 0;
    while (name[length] != '\0' && may_hold(name[length], is_lp))
        length++;
    return name[length] == '\0' && length <= (is_lp ? LONGEST_LP_NAME : LONGEST_MPS_NAME) &&
           may_start(name, is_lp);
}

/* Keeps what it can of the name, and adds a number if that is taken. `taken` gets the result. */
static bool add_substitute(const char *name, bool is_lp, Names *taken, Names *written) {
    char text[LONGEST_LP_NAME + 1] = "_";
    size_t length = !may_start(name, is_lp);
    for (; *name != '\0' && length < LONGEST_LP_NAME - SUFFIX_ROOM; name++)
        text[length++] = (char)(may_hold(*name, is_lp) ? *name : '_');
    text[length] = '\0';
    for (Index copy = written->count + 1; names_find(taken, text_of(text)) != NONE; copy++)
        snprintf(text + length, sizeof text - length, "_%d", copy);
    return names_add(taken, text_of(text)) && names_add(written, text_of(text));
}

typedef struct {
    bool is_lp;
    Index count;
    const char *first;
} Renaming;

/* `extra` is NULL, or a last name that gives way to the others. */
static bool make_writable(const Names *names, const char *extra, Renaming *renaming,
                          Names *written) {
    Names taken = {0};
    bool done = names_index(&taken);
    for (Index k = 0; done && k < names->count; k++)
        done = !is_writable(names_get(names, k), renaming->is_lp) ||
               names_add(&taken, text_of(names_get(names, k)));
    for (Index k = 0; done && k < names->count; k++) {
        const char *name = names_get(names, k);
        const bool is_kept = is_writable(name, renaming->is_lp);
        done = is_kept ? names_add(written, text_of(name))
                       : add_substitute(name, renaming->is_lp, &taken, written);
        if (!is_kept && renaming->count++ == 0)
            renaming->first = name;
    }
    done = done && (!extra || add_substitute(*extra == '\0' ? "obj" : extra, renaming->is_lp,
                                             &taken, written));
    names_free(&taken);
    return done;
}

static bool write_named(const char *path, const NamedLp *named, bool is_lp, Log *log,
                        Watch *watch) {
    Pool pool = {0};
    Matrix by_row;
    Sink *const sink = NEW(&pool, Sink, 1);
    bool done = sink && (!is_lp || matrix_transpose(&named->lp->a, &pool, &by_row));
    if (done && !sink_open(sink, path, text_ends_with(text_of(path), ".GZ"), watch))
        done = log_system_error(log, path, "cannot write");
    if (done && is_lp)
        lp_file_write(sink, named, &by_row);
    if (done && !is_lp && mps_write(sink, named) > 0)
        log_warning(log, (Place){path, 0},
                    "MPS cannot hold the two bounds of some rows exactly; LP format can");
    done = done && (sink_close(sink) || log_system_error(log, path, "cannot write"));
    pool_free(&pool);
    return done;
}

static bool fits_the_format(const char *path, const Model *model, bool is_lp, Log *log) {
    const Lp *lp = &model->lp;
    if (!is_lp && !text_ends_with(text_of(path), ".MPS") &&
        !text_ends_with(text_of(path), ".MPS.GZ"))
        return log_error(log, (Place){path, 0},
                         "the name must end in .mps or .lp, and then perhaps in .gz");
    for (Index k = lp->a.columns; !is_lp && k < lp_variables(lp); k++)
        if (lp->lower[k] > lp->upper[k])
            return log_error(log, (Place){path, 0},
                             "MPS cannot hold the crossed bounds of row '%.300s'; LP format can",
                             model_variable_name(model, k));
    return true;
}

bool write_model(const char *path, const Model *model, Log *log, Watch *watch) {
    Renaming renaming = {.is_lp = text_ends_with(text_of(path), ".LP") ||
                                  text_ends_with(text_of(path), ".LP.GZ")};
    char name[LONGEST_LP_NAME];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(model->name, " \t\n\r"), model->name);
    NamedLp named = {.lp = &model->lp, .name = name[0] == '\0' ? "unnamed" : name};
    const bool done = fits_the_format(path, model, renaming.is_lp, log) &&
                      make_writable(&model->rows, model->objective_name, &renaming, &named.rows) &&
                      make_writable(&model->columns, NULL, &renaming, &named.columns) &&
                      write_named(path, &named, renaming.is_lp, log, watch);
    if (done && renaming.count > 0)
        log_warning(log, (Place){path, 0},
                    "%d name%s that the format cannot hold, such as '%.300s', %s replaced",
                    renaming.count, renaming.count == 1 ? "" : "s", renaming.first,
                    renaming.count == 1 ? "is" : "are");
    if (done && model->relaxed_integers > 0)
        log_warning(log, (Place){path, 0}, "the relaxation is written, without integrality");
    names_free(&named.rows);
    names_free(&named.columns);
    return done;
}
