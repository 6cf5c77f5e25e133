# PLACEHOLDER: replace this address with that of your own Google Drive or SharePoint folder.
mountpoints:
  /: https://drive.google.com/drive/folders/REPLACE_WITH_YOUR_FOLDER_ID
