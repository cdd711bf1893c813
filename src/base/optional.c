#include "base/optional.h"

#include <dlfcn.h>

bool import_functions(const char *library, const Import *imports, Index count) {
    void *const handle = dlopen(library, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    bool found = handle != NULL;
    for (Index k = 0; found && k < count; k++) {
        void *const function = dlsym(handle, imports[k].name);
        memcpy(imports[k].pointer, &function, sizeof function);
        found = function != NULL;
    }
    if (handle)
        dlclose(handle);
    return found;
}
