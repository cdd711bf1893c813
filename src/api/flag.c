/* splp_stop_on_flag. A callback written in an interpreted language would take the interpreter's
 * lock thousands of times a second. */
#include "splp.h"

splp_request splp_stop_on_flag(void *flag) {
    return __atomic_load_n((int *)flag, __ATOMIC_RELAXED) ? SPLP_STOP : SPLP_CONTINUE;
}
