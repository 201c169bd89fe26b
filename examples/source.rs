//! Reading the file that an example is run on.

use std::path::Path;

/// The text of a UTF-8 file, or a message that says where it is not UTF-8.
pub fn decode(path: &Path, bytes: Vec<u8>) -> Result<String, String> {
    String::from_utf8(bytes).map_err(|error| {
        let (bytes, offset) = (error.as_bytes(), error.utf8_error().valid_up_to());
        let line = bytes[..offset].iter().filter(|&&byte| byte == b'\n').count() + 1;
        let cause = match bytes {
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => "this file is UTF-16".to_owned(),
            _ => format!("the byte 0x{:02X} is not valid here", bytes[offset]),
        };
        format!("error: {}:{line}: {cause}; save the file as UTF-8\n", path.display())
    })
}

/// The bytes of a file, or a message that says why there are none.
pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    std::fs::read(path).map_err(|error| format!("error: cannot read {}: {error}\n", path.display()))
}
