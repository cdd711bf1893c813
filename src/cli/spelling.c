#include "cli/spelling.h"

#include "cli/options.h"

enum { LONGEST_WORD = 40, SHORTEST_STEM = 3, LETTERS_PER_SLIP = 4, MOST_SLIPS = 2 };

/* What other solvers and tools call these. The suggestion may include a value. */
static const struct {
    const char *words, *option;
} SYNONYMS[] = {
    {"VERBOSE VERBOSITY DEBUG", "log-level"},
    {"SILENT", "quiet"},
    {"MAXIMIZE MAXIMISE", "max"},
    {"MINIMIZE MINIMISE", "min"},
    {"TIMEOUT MAX-TIME SECONDS TMLIM", "time-limit"},
    {"ITERATIONS ITERATION-LIMIT", "max-iterations"},
    {"ALGORITHM SOLVER SIMPLEX", "method"},
    {"PRIMAL", "method primal"},
    {"DUAL", "method dual"},
    {"BARRIER INTERIOR IPM", "method barrier"},
    {"NO-PRESOLVE NOPRESOL", "presolve off"},
    {"NO-CROSSOVER", "crossover off"},
    {"SCALING", "scale"},
    {"EPS EPSILON", "tolerance"},
    {"CORES CPUS", "threads"},
    {"PARALLEL", "jobs"},
    {"RESUME CONTINUE WARM-START", "restart"},
    {"SAVE", "checkpoint"},
    {"SENSITIVITY RANGING", "ranges"},
    {"CONFLICT", "iis"},
    {"PRECISION", "digits"},
    {"SOLUTION SOLUTION-FILE", "output"},
    {"CONVERT EXPORT", "write-model"},
    {"LP MPS FREEMPS", "format"},
};

static bool same_letter(char a, char b) {
    return upper_case(a) == upper_case(b) || (a == '_' && b == '-');
}

static bool begins(Text typed, Text known) {
    for (Index k = 0; k < typed.length; k++)
        if (k == known.length || !same_letter(typed.bytes[k], known.bytes[k]))
            return false;
    return true;
}

static const char *find_synonym(Text typed) {
    enum { MOST_WORDS = 4 };
    for (Index k = 0; k < LENGTH(SYNONYMS); k++) {
        Text words[MOST_WORDS];
        for (Index w = text_split(text_of(SYNONYMS[k].words), words, MOST_WORDS) - 1; w >= 0; w--)
            if (typed.length == words[w].length && begins(typed, words[w]))
                return SYNONYMS[k].option;
    }
    return NULL;
}

/* Levenshtein's distance, with a swap of neighbours as one more kind of slip. */
static int count_slips(Text typed, Text known) {
    const Index rows = index_min(typed.length, LONGEST_WORD);
    const Index columns = index_min(known.length, LONGEST_WORD);
    const char *a = typed.bytes, *b = known.bytes;
    int slips[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (Index i = 0; i <= rows; i++) {
        for (Index j = 0; j <= columns; j++) {
            int least = i + j;
            if (i > 0 && j > 0)
                least = index_min(slips[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]),
                                  index_min(slips[i - 1][j], slips[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                least = index_min(least, slips[i - 2][j - 2] + 1);
            slips[i][j] = least;
        }
    }
    return slips[rows][columns];
}

const char *suggest_option(Text typed) {
    const int allowed = index_min((typed.length + 1) / LETTERS_PER_SLIP, MOST_SLIPS);
    const char *nearest = NULL;
    int least = INT32_MAX;
    for (int k = 0; option_at(k).about.name; k++) {
        const Text known = text_of(option_at(k).about.name);
        const int slips = count_slips(typed, known);
        const bool is_stem = typed.length >= SHORTEST_STEM && begins(typed, known);
        if ((is_stem || slips <= allowed) && slips < least) {
            least = slips;
            nearest = known.bytes;
        }
    }
    const char *synonym = find_synonym(typed);
    return synonym ? synonym : nearest;
}
