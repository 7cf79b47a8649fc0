<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="geoexam-{{ id }}" version="1"
          xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="practice">
    <organization identifier="practice">
      <title>{{ title }}</title>
      <item identifier="questions" identifierref="site" isvisible="true">
        <title>{{ title }}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="site" type="webcontent" adlcp:scormtype="sco" href="launch.html">
      {% for name in names %}
      <file href="{{ name | urlencode }}"/>
      {% endfor %}
    </resource>
  </resources>
</manifest>
