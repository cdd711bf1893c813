#include "cli/cbc/vocabulary.h"

#include "base/text.h"

/* The parts of a Command after its argument. */
#define OPTION(name, value, help) SETS_OPTION, 0, (name), (value), (help)
#define METHOD(name, help) RELAXES, 0, "method", (name), (help)
#define SWITCH(name, help) CHOOSES, 0, (name), NULL, (help)
#define DOES(effect, file, help) (effect), (file), NULL, NULL, (help)
#define UNLISTED(effect) DOES(effect, 0, NULL)

static const Command COMMANDS[] = {
    {"IMPORT", "FILE", DOES(NAMES_FILE, CBC_MODEL, "the model; a bare file name does the same")},
    {"MAXimize", NULL, OPTION("max", NULL, "maximise, whatever the file says")},
    {"MINimize", NULL, OPTION("min", NULL, "minimise, whatever the file says")},
    {"MAXimise", NULL, OPTION("max", NULL, NULL)},
    {"MINimise", NULL, OPTION("min", NULL, NULL)},
    {"DIRECTION", "min|max", DOES(CHOOSES, 0, "the same")},
    {"SOLVe", NULL, DOES(BRANCHES, 0, "solve an LP; integer variables are refused")},
    {"BRANCHandcut", NULL, DOES(BRANCHES, 0, "the same")},
    {"INITIALSolve", NULL, DOES(RELAXES, 0, "solve an LP, or an integer model's relaxation")},
    {"EITHERsimplex", NULL, UNLISTED(RELAXES)},
    {"PRIMALSimplex", NULL, METHOD("primal", "the same, by the primal simplex method")},
    {"DUALSimplex", NULL, METHOD("dual", "the same, by the dual simplex method")},
    {"BARRier", NULL, METHOD("barrier", "the same, by the barrier method")},
    {"SOLUtion", "FILE", DOES(NAMES_FILE, CBC_SOLUTION, "write the solution; FILE may be stdout")},
    {"PRINTIngoptions", "all|normal|csv", DOES(SETS_LISTING, 0, "with rows, without, or as CSV")},
    {"BASISIn", "FILE", DOES(NAMES_FILE, CBC_BASIS_IN, "start from a basis")},
    {"BASISOut", "FILE", DOES(NAMES_FILE, CBC_BASIS_OUT, "write the last basis")},
    {"EXPORT", "FILE", DOES(NAMES_FILE, CBC_EXPORT, "write the model as .mps or .lp")},
    {"SEConds", "S", OPTION("time-limit", NULL, "stop after S seconds on the clock")},
    {"MAXITerations", "N", OPTION("max-iterations", NULL, "stop after N iterations")},
    {"THREADs", "N", OPTION("threads", NULL, "use at most N threads")},
    {"PRIMALTolerance", "X", DOES(SETS_TOLERANCE, 0, "tighten splp's one tolerance (1e-7)")},
    {"DUALTolerance", "X", DOES(SETS_TOLERANCE, 0, "the same")},
    {"PRESOLVE", "on|off|more", SWITCH("presolve", "reduce the model first")},
    {"CROSSover", "on|off", SWITCH("crossover", "go from the barrier's point to a basis")},
    {"SCALing", "auto|geo|equi|off", DOES(CHOOSES, 0, "how the model is scaled")},
    {"DUALPivot", "auto|steep|dant", DOES(CHOOSES, 0, "the rule that chooses a pivot")},
    {"PRIMALPivot", "auto|steep|dant", DOES(CHOOSES, 0, "the same")},
    {"LOGlevel", "N", DOES(SETS_LOG, 0, "0 leaves only warnings in splp's log")},
    {"HELP", NULL, DOES(HELPS, 0, "print this help")},
    {"VERSION", NULL, DOES(IDENTIFIES, 0, "print the version; so does stop, alone")},
    {"H", NULL, UNLISTED(HELPS)},
    {"?", NULL, UNLISTED(HELPS)},
    {"V", NULL, UNLISTED(IDENTIFIES)},
    {"STOP", NULL, UNLISTED(IDENTIFIES)},
    {"QUIT", NULL, UNLISTED(IDENTIFIES)},
    {"EXIT", NULL, UNLISTED(IDENTIFIES)},
    {"END", NULL, UNLISTED(IDENTIFIES)},
    {"TIMEMode", "", UNLISTED(CHOOSES)},
    {"STATistics", NULL, UNLISTED(IS_IMPLIED)},
    /* Any other word is ignored too. These are known so that, without a dash and before the model,
     * neither they nor their values are taken for it. */
    {"RATIOgap", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"ALLOWablegap", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"STRONGbranching", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"CUTSonoff", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"GOMORYcuts", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"KNAPSACKcuts", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"PROBINGcuts", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"PREPROCESS", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"HEURisticsonoff", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"MIPStart", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"MAXNodes", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"RANDOMSeed", "", UNLISTED(HAS_NO_COUNTERPART)},
    {"RANDOMCbcseed", "", UNLISTED(HAS_NO_COUNTERPART)},
    /* To ignore these would answer for another model. */
    {"REVERSE", NULL, UNLISTED(IS_REFUSED)},
    {"REALLYObjectivescale", NULL, UNLISTED(IS_REFUSED)},
    {"REALLYScale", NULL, UNLISTED(IS_REFUSED)},
    {"RESTOREmodel", NULL, UNLISTED(IS_REFUSED)},
    {"FAKEBound", NULL, UNLISTED(IS_REFUSED)},
    {"PARAmetrics", NULL, UNLISTED(IS_REFUSED)},
    {"STDIN", NULL, UNLISTED(IS_REFUSED)},
};

static const Choice CHOICES[] = {
    {"DIRECTION", "MINimize", "min", NULL},
    {"DIRECTION", "MAXimize", "max", NULL},
    {"PRESOLVE", "MORE", "presolve", "on"},
    {"SCALing", "AUTOmatic", "scale", "auto"},
    {"SCALing", "GEOmetric", "scale", "geometric"},
    {"SCALing", "EQUIlibrium", "scale", "max"},
    {"SCALing", "OFF", "scale", "off"},
    {"DUALPivot", "AUTOmatic", NULL, NULL},
    {"DUALPivot", "STEEPest", "pricing", "steepest"},
    {"DUALPivot", "DANTzig", "pricing", "dantzig"},
    {"PRIMALPivot", "AUTOmatic", NULL, NULL},
    {"PRIMALPivot", "STEEPest", "pricing", "steepest"},
    {"PRIMALPivot", "DANTzig", "pricing", "dantzig"},
    {"TIMEMode", "ELAPSED", NULL, NULL},
};

static bool abbreviates(Text typed, const char *word) {
    Index same = 0;
    while (same < typed.length && upper_case(typed.bytes[same]) == upper_case(word[same]))
        same++;
    return same == typed.length && (word[same] == '\0' || upper_case(word[same]) != word[same]);
}

const Command *find_command(const char *word) {
    const char *name = word + strspn(word, "-");
    for (Index k = 0; k < LENGTH(COMMANDS); k++)
        if (abbreviates((Text){name, (Index)strcspn(name, "=")}, COMMANDS[k].word))
            return &COMMANDS[k];
    return NULL;
}

const Choice *find_choice(const Command *command, const char *keyword) {
    for (Index k = 0; k < LENGTH(CHOICES); k++)
        if (strcmp(CHOICES[k].command, command->word) == 0 &&
            abbreviates(text_of(keyword), CHOICES[k].keyword))
            return &CHOICES[k];
    return NULL;
}

void print_cbc_help(FILE *out) {
    enum { HELP_COLUMN = 33 };
    fputs("Usage: splp-cbc MODEL [COMMAND [VALUE]]...\n"
          "Stands in for the CBC solver on linear programmes. A command may have a dash,\n"
          "= before its value, any case, and be cut down to the capitals shown here.\n\n",
          out);
    for (const Command *c = COMMANDS; c < COMMANDS + LENGTH(COMMANDS); c++) {
        if (!c->help)
            continue;
        const int width = fprintf(out, "  %s %s", c->word, c->argument ? c->argument : "");
        fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", c->help);
    }
    fputs("\nThe options of 'splp --help' are taken too, as in -time_limit 60 or -exact.\n"
          "CBC's other settings are ignored, with a warning. See splp-clients(7).\n",
          out);
}
