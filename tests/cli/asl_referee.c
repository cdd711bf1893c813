/* AMPL's own solver library as the referee of the protocol. nl_referee.py builds this.
 *
 *   asl_referee binary STUB COPY   writes STUB.nl again, in the binary form, as COPY.nl
 *   asl_referee answer STUB        prints what STUB.sol holds, as JSON, with the objective that
 *                                  the library computes from its values */
#include <ampl-netlib-solvers/asl.h>

#include <string.h>

static void print_list(const char *name, const real *x, int count) {
    printf(", \"%s\": [", name);
    for (int k = 0; x && k < count; k++)
        printf("%s%.17g", k > 0 ? ", " : "", x[k]);
    printf("]");
}

static int print_answer(ASL *asl) {
    real *values = NULL, *duals = NULL;
    if (!read_soln(&values, &duals))
        return 1;
    printf("{\"objective\": %.17g", values && n_obj > 0 ? objval(0, values, NULL) : 0);
    print_list("values", values, n_var);
    print_list("duals", duals, n_con);
    printf(", \"code\": %d}\n", solve_result_num);
    return 0;
}

int main(int argc, char **argv) {
    if (argc < 3)
        return 2;
    ASL *const asl = ASL_alloc(ASL_read_fg);
    FILE *const file = jac0dim(argv[2], (fint)strlen(argv[2]));
    if (strcmp(argv[1], "binary") == 0 && argc == 4)
        return fg_wread(file, ASL_keep_all_suffixes) || fg_write(argv[3], NULL, ASL_write_binary);
    return fg_read(file, 0) || print_answer(asl);
}
