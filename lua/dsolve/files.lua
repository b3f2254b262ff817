-- Writing files.
local files = {}

---Writes beside the file and then renames, so that a failure leaves any old file whole.
---@param path string
---@param text string
---@return boolean? written
---@return string? message
function files.write(path, text)
  local temporary = path .. "." .. tostring({}):gsub("%W", ""):sub(-8) .. ".tmp"
  local file, message = io.open(temporary, "wb")
  local written = file ~= nil
  if file then
    written, message = file:write(text)
    local closed, close_message = file:close()
    written, message = written and closed, message or close_message
  end
  if written then written, message = os.rename(temporary, path) end
  if written then return true end
  os.remove(temporary)
  return nil, ("cannot write %s: %s"):format(path, tostring(message):match "[^:]*$":match "^%s*(.*)")
end

return files
