// What glibc's libstdc++ and libgcc need beyond musl. It takes the name of glibc's loader, which
// they link against. ndcore's binary for musl uses none of the three.
char __libc_single_threaded;
int __cpu_model[4];

void __cpu_indicator_init(void) {}

// The destructors of thread-local objects never run.
int __cxa_thread_atexit_impl(void (*destroy)(void *), void *object, void *library) { return 0; }

void arc4random(void) { __builtin_trap(); }
void __strftime_l(void) { __builtin_trap(); }
void _dl_find_object(void) { __builtin_trap(); }
