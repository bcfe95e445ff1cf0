// Private definitions of what GCC 12's headers call and the oldest supported systems lack.
#include <condition_variable>
#include <memory>

// From glibc 2.32. Node always has several threads.
extern "C" {
char __libc_single_threaded = 0;
}

// From GLIBCXX_3.4.26.
bool std::_Sp_make_shared_tag::_S_eq(const type_info &type) noexcept { return &type == &_S_ti(); }

// From GLIBCXX_3.4.30.
void std::condition_variable::wait(unique_lock<mutex> &lock) {
  pthread_cond_wait(native_handle(), lock.mutex()->native_handle());
}
