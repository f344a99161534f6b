const DOUBLES_A_PAGE = 8192;

/** False once compiling has failed, so that a page's security policy is asked only once. */
const compiled = new Map<string, WebAssembly.Module | false>();

/** Compiles base64 `code` once. False where WebAssembly SIMD is missing or forbidden. */
export function compileKernels(code: string): WebAssembly.Module | false {
  let module = compiled.get(code);
  try {
    module ??= new WebAssembly.Module(Uint8Array.from(atob(code), (c) => c.charCodeAt(0)));
  } catch {
    module = false;
  }
  compiled.set(code, module);
  return module;
}

/** The kernels with a new `heap` of at least `length` doubles. Undefined if either cannot be had. */
export function loadKernels<Kernels>(
  code: string,
  length: number,
): (Kernels & { readonly heap: Float64Array }) | undefined {
  const module = compileKernels(code);
  if (!module) return undefined;
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(length / DOUBLES_A_PAGE) });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { ...(exports as Kernels), heap: new Float64Array(memory.buffer) };
  } catch {
    return undefined;
  }
}
