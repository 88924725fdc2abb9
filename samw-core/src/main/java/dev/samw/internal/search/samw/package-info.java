/// The methods of Chang, Fu, Hu and Marcus (2007). Start at `Samw`, which can be read beside the
/// paper. [dev.samw.internal.search.samw.SamwSearch] runs it and its variants.
package dev.samw.internal.search.samw;
