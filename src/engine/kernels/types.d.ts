// AssemblyScript's number types, as the type checker sees them. An address is an i32 that is never compared by size.
type i32 = number;
type f64 = number;
