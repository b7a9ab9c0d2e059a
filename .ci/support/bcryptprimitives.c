// The one function of bcryptprimitives.dll that Rust's standard library calls, for Wine 8.
#include <windows.h>

// After windows.h, which it needs. RtlGenRandom is advapi32's SystemFunction036.
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count) {
    return RtlGenRandom(bytes, (ULONG)count);
}
