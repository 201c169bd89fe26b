//! What `grammar editor` writes, in the programs that read it. `.ci/textmate` runs these.

mod clients;
mod compare;
mod files;
mod lexers;
